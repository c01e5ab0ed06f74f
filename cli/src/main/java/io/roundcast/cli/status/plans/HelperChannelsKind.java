package io.roundcast.cli.status.plans;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.HelperChannels;
import io.roundcast.topology.carousel.Area;
import java.util.Set;

/** Helper channels. */
final class HelperChannelsKind implements PlanKind<HelperChannels> {
    @Override
    public Topic<HelperChannels> topic() {
        return Topic.HELPER_CHANNELS;
    }

    @Override
    public void measure(Area area, HelperChannels plan, Readings readings) {
        readings.add("helpers.devices", "The devices that are known", plan.getPopulation());
        readings.add(
                "helpers.helping",
                "Those that carry a channel for others",
                plan.getDevices().size());
        readings.add("helpers.changed", "The pairs of device and channel in the last change", plan.getChanged());
        readings.add(
                "helpers.spread.seconds",
                "The mean time for a channel to spread",
                plan.getHeader().getValue());
        readings.add(
                "helpers.meeting.interval.seconds",
                "The mean time between a device's meetings",
                3600 / plan.getMeetingsPerHour());
    }

    @Override
    public void trim(HelperChannels plan, Excerpt excerpt) {
        excerpt.keepOnly(Set.of("channels"), 40);
    }
}
