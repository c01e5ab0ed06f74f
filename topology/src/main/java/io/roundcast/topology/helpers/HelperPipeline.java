package io.roundcast.topology.helpers;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.DeviceEvent;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishes helper channels, in the areas that configure them. */
public final class HelperPipeline implements FactPipeline {
    /** Of one device. */
    public static final int MOST_CHANNELS = 1_000;

    // A device's three fields change apart, so each is a fact of its own.
    static final FactKind<DeviceEvent> SUBSCRIBES = new FactKind<>("subscribes", DeviceEvent.class);
    static final FactKind<DeviceEvent> SPARE = new FactKind<>("spare", DeviceEvent.class);
    static final FactKind<DeviceEvent> BATTERY = new FactKind<>("battery", DeviceEvent.class);
    static final FactKind<ContactWindow> MEETING = new FactKind<>("meeting", ContactWindow.class);

    @Override
    public String name() {
        return "helpers";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(
                new Source<>(Topic.DEVICES, HelperPipeline::read), new Source<>(Topic.CONTACTS, HelperPipeline::learn));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return desk.area()
                .sections()
                .get(HelperSettings.class)
                .map(settings -> new RegisterPlanning<>(
                        desk, Topic.HELPER_CHANNELS, settings.replan(), new HelperReviewer(desk.shelf(), settings)));
    }

    private static void read(DeviceEvent event, Area area, Statements facts) throws Rejection {
        Fields.section(area, HelperSettings.class, "helpers");
        String device = Fields.id("device", event.getDevice());
        List<String> channels = event.getSubscribes();
        Integer spare = event.getSpare();
        Double battery = event.getBattery();
        if (event.getLeft() != (channels == null && spare == null && battery == null)) {
            throw Fields.refusal("the event", "set either left, or any of subscribes, spare and battery");
        }
        DeviceEvent.Builder bare =
                DeviceEvent.newBuilder().setTime(event.getTime()).setDevice(device);
        if (channels != null) {
            requireFew("subscribes", channels.size());
            for (String channel : channels) {
                Fields.id("subscribes", channel);
            }
            facts.state(
                    SUBSCRIBES,
                    device,
                    DeviceEvent.newBuilder(bare).setSubscribes(channels).build());
        }
        if (spare != null) {
            facts.state(
                    SPARE,
                    device,
                    DeviceEvent.newBuilder(bare)
                            .setSpare(requireFew("spare", spare))
                            .build());
        }
        if (battery != null) {
            facts.state(
                    BATTERY,
                    device,
                    DeviceEvent.newBuilder(bare)
                            .setBattery(Fields.share("battery", battery))
                            .build());
        }
        if (event.getLeft()) {
            Stream.of(SUBSCRIBES, SPARE, BATTERY).forEach(kind -> facts.withdraw(kind, device));
        }
    }

    private static int requireFew(String field, int channels) throws Rejection {
        if (channels < 0 || channels > MOST_CHANNELS) {
            throw Fields.refusal(field, "must be 0 to " + MOST_CHANNELS + " channels, not " + channels);
        }
        return channels;
    }

    /** The contacts pipeline has checked the event. */
    private static void learn(ContactEvent event, Area area, Statements facts) {
        if (area.sections().get(HelperSettings.class).isPresent()) {
            ContactPipeline.stateWindows(event, MEETING, facts);
        }
    }
}
