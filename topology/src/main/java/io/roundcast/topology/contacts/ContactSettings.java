package io.roundcast.topology.contacts;

import io.roundcast.schedulers.contacts.ContactAlgorithm;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/**
 * How an area's transfers are planned.
 *
 * @param stations the channels of each station; if empty, any station is known and has one
 * @param slot transfers start and end on multiples of this
 * @param notice a reservation is neither made nor moved this close to its start
 * @param margin the share of the planned weight that moving reservations must gain
 * @param patience the deadline of a delivery that states none, from its earliest start
 * @param keep how long an ended transfer or an expired delivery stays in the schedule, and can be reported on
 * @param halfLife the age at which a reported rate counts half
 */
public record ContactSettings(
        Map<String, Integer> stations,
        ContactAlgorithm algorithm,
        Duration replan,
        Duration slot,
        Duration notice,
        double margin,
        Duration patience,
        Duration keep,
        Duration halfLife) {
    public static final ContactSettings DEFAULTS = new ContactSettings(
            Map.of(),
            ContactAlgorithm.DEFAULT,
            Duration.ofSeconds(5),
            Duration.ofSeconds(1),
            Duration.ofSeconds(5),
            0.01,
            Duration.ofDays(7),
            Duration.ofHours(1),
            Duration.ofHours(6));

    public ContactSettings {
        stations = Map.copyOf(stations);
    }

    public static ContactSettings of(Area area) {
        return area.sections().get(ContactSettings.class).orElse(DEFAULTS);
    }

    public boolean knows(String station) {
        return stations.isEmpty() || stations.containsKey(station);
    }

    int channelsOf(String station) {
        return stations.getOrDefault(station, 1);
    }

    long slotAtOrBefore(Instant time) {
        return Math.floorDiv(time.toEpochMilli(), slot.toMillis());
    }

    long slotAtOrAfter(Instant time) {
        return -Math.floorDiv(-time.toEpochMilli(), slot.toMillis());
    }

    Instant timeOf(long slotNumber) {
        return Instant.ofEpochMilli(slotNumber * slot.toMillis());
    }
}
