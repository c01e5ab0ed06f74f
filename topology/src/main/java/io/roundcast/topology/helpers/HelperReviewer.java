package io.roundcast.topology.helpers;

import io.roundcast.schedulers.helpers.HelperPlan;
import io.roundcast.schedulers.helpers.HelperProblem;
import io.roundcast.schedulers.helpers.HelperRevision;
import io.roundcast.schemas.avro.ChannelSpread;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.DeviceChannels;
import io.roundcast.schemas.avro.DeviceEvent;
import io.roundcast.schemas.avro.HelperChannels;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Shelf;
import io.roundcast.topology.pipeline.Plans;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One area's devices and meetings, and the review of who carries what. */
final class HelperReviewer implements RegisterPlanning.Reviewer<HelperChannels> {
    private static final int MOST_DEVICES = 200_000;
    private static final int MOST_MEETINGS = 50_000;
    private static final long SEED = 1;

    private final HelperSettings settings;
    private final List<Register<DeviceEvent>> fields;
    private final Register<ContactWindow> meetings;

    HelperReviewer(Shelf shelf, HelperSettings settings) {
        this.settings = settings;
        this.fields = Stream.of(HelperPipeline.SUBSCRIBES, HelperPipeline.SPARE, HelperPipeline.BATTERY)
                .map(kind -> new Register<>(kind, shelf, MOST_DEVICES))
                .toList();
        this.meetings = Register.keepingNewest(
                HelperPipeline.MEETING,
                shelf,
                MOST_MEETINGS,
                window -> window.value().getFrom().toEpochMilli());
    }

    @Override
    public List<Register<?>> registers() {
        return Stream.<Register<?>>concat(fields.stream(), Stream.of(meetings)).toList();
    }

    @Override
    public Callable<HelperChannels> prepare(Optional<HelperChannels> standing, Instant now) {
        List<DeviceEvent> told = told();
        List<ContactWindow> windows = meetings.values();
        return () -> review(devicesOf(told), windows, standing);
    }

    @Override
    public boolean tidy(long nowMillis) {
        Map<String, Instant> heard = told().stream()
                .collect(Collectors.toMap(
                        DeviceEvent::getDevice, DeviceEvent::getTime, BinaryOperator.maxBy(Comparator.naturalOrder())));
        Instant silentBefore = heard.values().stream()
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH)
                .minus(settings.forget());
        boolean dropped = false;
        for (Register<DeviceEvent> field : fields) {
            dropped |= field.retire(
                    entry -> heard.getOrDefault(entry.id(), Instant.MAX).isBefore(silentBefore), nowMillis);
        }
        return dropped;
    }

    private List<DeviceEvent> told() {
        return fields.stream().flatMap(field -> field.values().stream()).toList();
    }

    private Map<String, HelperProblem.Device> devicesOf(List<DeviceEvent> told) {
        Map<String, HelperProblem.Device> devices = new TreeMap<>();
        for (DeviceEvent event : told) {
            HelperProblem.Device old = devices.getOrDefault(
                    event.getDevice(), new HelperProblem.Device(event.getDevice(), List.of(), settings.spare()));
            devices.put(
                    old.id(),
                    new HelperProblem.Device(
                            old.id(),
                            Objects.requireNonNullElse(event.getSubscribes(), old.subscribes()),
                            Objects.requireNonNullElse(event.getSpare(), old.spare()),
                            Objects.requireNonNullElse(event.getBattery(), old.battery())));
        }
        return devices;
    }

    private HelperChannels review(
            Map<String, HelperProblem.Device> devices, List<ContactWindow> windows, Optional<HelperChannels> standing) {
        MeetingRate rate = MeetingRate.of(windows, devices.keySet(), settings);
        HelperProblem problem = new HelperProblem(
                rate.perSecond(),
                1000.0 / (double) settings.sourceEvery().toMillis(),
                settings.reach(),
                settings.welfare(),
                List.copyOf(devices.values()),
                (double) settings.batteryWeight().toMillis() / 1000);
        Map<String, List<String>> old = standing.stream()
                .flatMap(plan -> plan.getDevices().stream())
                .collect(Collectors.toMap(DeviceChannels::getDevice, DeviceChannels::getChannels));
        HelperPlan plan = HelperRevision.revise(problem, old, settings.algorithm(), settings.margin(), SEED);
        int changed = pairsBeyond(old, plan.helps()) + pairsBeyond(plan.helps(), old);
        return new HelperChannels(
                Plans.header(plan.algorithm(), plan.value(), plan.bound()),
                devices.size(),
                3600 * rate.perSecond(),
                rate.learned(),
                changed > 0 ? changed : standing.map(HelperChannels::getChanged).orElse(0),
                plan.channels().stream()
                        .sorted(Comparator.comparingInt(HelperPlan.Channel::subscribers)
                                .reversed()
                                .thenComparing(HelperPlan.Channel::id))
                        .map(channel -> new ChannelSpread(
                                channel.id(), channel.subscribers(), channel.helpers(), channel.time()))
                        .toList(),
                plan.helps().entrySet().stream()
                        .map(helps -> new DeviceChannels(
                                helps.getKey(),
                                helps.getValue().stream().sorted().toList()))
                        .toList());
    }

    private static int pairsBeyond(Map<String, List<String>> helps, Map<String, List<String>> others) {
        return (int) helps.entrySet().stream()
                .mapToLong(device -> device.getValue().stream()
                        .filter(channel ->
                                !others.getOrDefault(device.getKey(), List.of()).contains(channel))
                        .count())
                .sum();
    }
}
