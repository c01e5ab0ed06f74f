package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CatalogItem;
import io.roundcast.schemas.avro.DeviceEvent;
import io.roundcast.schemas.avro.HelperChannels;
import io.roundcast.schemas.avro.InterestEvent;
import io.roundcast.schemas.avro.ListenerInterests;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.schemas.avro.SensorEvent;
import io.roundcast.schemas.avro.SensorNode;
import io.roundcast.schemas.avro.SensorReading;
import io.roundcast.schemas.avro.SlotTable;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A generated village: what its listeners like, their phones, and the sensors in its fields. */
final class Village {
    /** One name comes from a stranger, and must stay text wherever it is shown. */
    private static final List<String> SHOWS = List.of(
            "weather",
            "markets",
            "football",
            "<b>cooking</b>",
            "health",
            "school",
            "music",
            "farming",
            "stories",
            "council",
            "travel",
            "radio-play");

    private Village() {}

    static Scene<Selection> listeners() {
        return new Still<>(
                Topic.SELECTIONS,
                "interests: {dimensions: 2, radius: 0.4, picks: 5, period: 10s}\n",
                Village::sendInterests,
                plan -> "Interests: " + plan.getPicks().size() + " of " + Figures.count(plan.getItems(), "item")
                        + " give " + Figures.count(plan.getListeners(), "listener") + " "
                        + Figures.percent(plan.getHeader().getValue() / Math.max(1, plan.getWeight()))
                        + " of what they could get");
    }

    static Scene<HelperChannels> phones() {
        return new Still<>(
                Topic.HELPER_CHANNELS,
                "helpers: {sourceEvery: 6h, meetEvery: 10m, replan: 5s}\n",
                Village::sendPhones,
                plan -> "Helpers: " + plan.getDevices().size() + " of " + Figures.count(plan.getPopulation(), "phone")
                        + " carry channels for others, which spread in "
                        + Figures.count(Math.round(plan.getHeader().getValue() / 60), "minute"));
    }

    static Scene<SlotTable> sensors() {
        return new Still<>(
                Topic.SLOT_TABLES,
                "gather: {sink: mast, periodic: true, classes: {frost: 20, soil: 60}}\n",
                Village::sendSensors,
                plan -> "Uplink: " + Figures.count(plan.getNodes(), "sensor") + " share a period of "
                        + Figures.count(plan.getSlots(), "slot"));
    }

    private static void sendInterests(Instant now, EventSender events) {
        Random random = new Random(1);
        List<List<Double>> places = SHOWS.stream()
                .map(show -> List.of(random.nextDouble(), random.nextDouble()))
                .toList();
        for (int show = 0; show < SHOWS.size(); show++) {
            events.send(
                    Topic.INTERESTS,
                    InterestEvent.newBuilder()
                            .setTime(now)
                            .setItem(new CatalogItem(SHOWS.get(show), places.get(show), null, null))
                            .build());
        }
        for (int listener = 0; listener < 60; listener++) {
            List<Double> at = places.get(favourite(random)).stream()
                    .map(axis -> axis + 0.1 * random.nextGaussian())
                    .toList();
            events.send(
                    Topic.INTERESTS,
                    InterestEvent.newBuilder()
                            .setTime(now)
                            .setListener(new ListenerInterests("listener-" + listener, at, 1.0))
                            .build());
        }
    }

    private static void sendPhones(Instant now, EventSender events) {
        Random random = new Random(2);
        for (int phone = 0; phone < 50; phone++) {
            List<String> wanted = Stream.of(favourite(random), favourite(random))
                    .distinct()
                    .map(SHOWS::get)
                    .toList();
            events.send(
                    Topic.DEVICES,
                    DeviceEvent.newBuilder()
                            .setTime(now)
                            .setDevice("phone-" + phone)
                            .setSubscribes(wanted)
                            .setSpare(random.nextInt(4))
                            .build());
        }
    }

    /** A binary tree, in which neighbours by number hear each other. */
    private static void sendSensors(Instant now, EventSender events) {
        for (int sensor = 1; sensor <= 14; sensor++) {
            String id = "field-" + sensor;
            SensorNode node = new SensorNode(
                    id, sensor <= 2 ? "mast" : "field-" + (sensor - 1) / 2, List.of("field-" + (sensor + 1)));
            events.send(
                    Topic.SENSORS,
                    SensorEvent.newBuilder().setTime(now).setNode(node).build());
            events.send(
                    Topic.SENSORS,
                    SensorEvent.newBuilder()
                            .setTime(now)
                            .setReading(new SensorReading(id, id, sensor % 3 == 0 ? "frost" : "soil", 1.0))
                            .build());
        }
    }

    private static int favourite(Random random) {
        return (int) Math.pow(SHOWS.size() + 1, random.nextDouble()) - 1;
    }
}
