package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Chen's Algorithm 7. A job becomes known, with all its windows, when the first of them opens. At each such moment the
 * transfers that have started are fixed, and {@link AdmissionScheduler#global} plans all other known jobs again. No
 * guarantee; one run of it, over the jobs still waiting, for each moment.
 */
final class CentralizedOnlineScheduler {
    private CentralizedOnlineScheduler() {}

    static List<Booking> schedule(Options options) {
        NavigableMap<Long, List<Option>> arrivals = new TreeMap<>();
        for (int job = 0; job < options.jobs(); job++) {
            List<Option> own = Arrays.asList(options.ofJob(job));
            options.problem.jobs().get(job).windows().stream()
                    .mapToLong(Window::from)
                    .min()
                    .ifPresent(arrival -> arrivals.computeIfAbsent(arrival, any -> new ArrayList<>())
                            .addAll(own));
        }
        List<Booking> fixed = new ArrayList<>();
        boolean[] started = new boolean[options.jobs()];
        long[] freeFrom = new long[options.lanes.count()];
        Arrays.fill(freeFrom, Long.MIN_VALUE);
        List<Option> waiting = List.of();
        List<Booking> reserved = List.of();
        for (Map.Entry<Long, List<Option>> arrival : arrivals.entrySet()) {
            long now = arrival.getKey();
            for (Booking booking : reserved) {
                if (booking.start() <= now) {
                    fixed.add(booking);
                    started[booking.job()] = true;
                    freeFrom[booking.lane()] = Math.max(freeFrom[booking.lane()], booking.end());
                }
            }
            waiting = Stream.concat(waiting.stream(), arrival.getValue().stream())
                    .filter(option -> !started[option.job()])
                    .map(option -> option.between(
                            Math.max(option.firstStart(), Math.max(now, freeFrom[option.lane()])), option.lastStart()))
                    .filter(option -> option.starts() > 0)
                    .toList();
            reserved = AdmissionScheduler.global(waiting);
        }
        fixed.addAll(reserved);
        return fixed;
    }
}
