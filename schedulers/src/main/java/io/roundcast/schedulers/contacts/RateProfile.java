package io.roundcast.schedulers.contacts;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A station's rate over time, as a fraction of the full rate at which windows' lengths are given. */
final class RateProfile {
    static final RateProfile FULL = new RateProfile(List.of());

    /** Keeps 3 / 0.1 from becoming 31 slots. */
    private static final double SLACK_SLOTS = 1e-9;

    private final NavigableMap<Long, Double> rates = new TreeMap<>();

    RateProfile(List<RateChange> changes) {
        changes.forEach(change -> rates.put(change.from(), change.rate()));
    }

    /** The slots that work takes at a steady rate, capped at a length that no window holds. */
    static long slotsAt(double rate, double fullRateSlots) {
        return (long) Math.max(1, Math.min(4.0 * Ranges.LAST_SLOT, Math.ceil(fullRateSlots / rate - SLACK_SLOTS)));
    }

    double at(long slot) {
        Map.Entry<Long, Double> last = rates.floorEntry(slot);
        return last == null ? 1 : last.getValue();
    }

    Optional<Long> nextChange(long slot) {
        return Optional.ofNullable(rates.higherKey(slot));
    }

    /** When a transfer with this start ends. */
    long end(long start, long fullRateSlots) {
        long now = start;
        double left = (double) fullRateSlots;
        for (long change : rates.tailMap(start, false).keySet()) {
            if (now + slotsAt(at(now), left) <= change) {
                break;
            }
            left -= at(now) * (change - now);
            now = change;
        }
        return now + slotsAt(at(now), left);
    }
}
