package io.roundcast.schedulers.contacts;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A set of slots, kept as disjoint spans. */
final class Spans {
    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    /** Adds [from, to). */
    void add(long from, long to) {
        if (from == to) {
            return;
        }
        long first = from;
        long end = to;
        for (var met = ends.floorEntry(end); met != null && met.getValue() >= first; met = ends.floorEntry(end)) {
            first = Math.min(first, met.getKey());
            end = Math.max(end, met.getValue());
            ends.remove(met.getKey());
        }
        ends.put(first, end);
    }

    /** Adds to the list the parts of the option from whose starts the next {@code reach} slots miss this set. */
    void cut(Option option, long reach, List<Option> parts) {
        long first = option.firstStart();
        Map.Entry<Long, Long> nearest = ends.lowerEntry(option.lastStart() + reach);
        if (nearest == null || nearest.getValue() <= first) {
            parts.add(option);
            return;
        }
        Long before = ends.floorKey(first);
        for (var span : ends.tailMap(before == null ? first : before, true).entrySet()) {
            long last = span.getKey() - reach;
            if (last >= option.lastStart()) {
                break;
            }
            if (first <= last) {
                parts.add(option.between(first, last));
            }
            first = Math.max(first, span.getValue());
        }
        if (first <= option.lastStart()) {
            parts.add(option.between(first, option.lastStart()));
        }
    }
}
