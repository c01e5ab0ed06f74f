package io.roundcast.topology.helpers;

import io.roundcast.schemas.avro.ContactWindow;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * How often a device meets another.
 *
 * @param learned whether contact events have shown it
 */
record MeetingRate(double perSecond, boolean learned) {
    private static final int LEAST_MEETINGS = 10;

    /** The rate is rounded to a power of this, so that one more meeting makes no new plan. */
    private static final double STEP = 1.05;

    private record Meeting(Set<String> devices, long atMillis) {}

    /** Counts the windows between two of the devices, each by its age; one that is announced in both directions counts once. */
    static MeetingRate of(List<ContactWindow> windows, Set<String> devices, HelperSettings settings) {
        long[] times = windows.stream()
                .filter(it -> devices.contains(it.getStation())
                        && devices.contains(it.getClient())
                        && !it.getStation().equals(it.getClient()))
                .map(it -> new Meeting(
                        Set.of(it.getStation(), it.getClient()), it.getFrom().toEpochMilli()))
                .distinct()
                .mapToLong(Meeting::atMillis)
                .sorted()
                .toArray();
        if (times.length < LEAST_MEETINGS || times[0] == times[times.length - 1]) {
            return new MeetingRate(1000.0 / (double) settings.meetEvery().toMillis(), false);
        }
        long newest = times[times.length - 1];
        double lifeMillis = (double) settings.halfLife().toMillis() / Math.log(2);
        double meetings = Arrays.stream(times)
                .mapToDouble(time -> Math.exp((double) (time - newest) / lifeMillis))
                .sum();
        double seconds = -Math.expm1((double) (times[0] - newest) / lifeMillis) * lifeMillis / 1000;
        double rate = 2 * meetings / seconds / devices.size();
        return new MeetingRate(Math.pow(STEP, Math.rint(Math.log(rate) / Math.log(STEP))), true);
    }
}
