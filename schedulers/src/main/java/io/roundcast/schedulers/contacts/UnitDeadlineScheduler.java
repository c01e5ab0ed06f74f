package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Jobs of one slot and one weight each, in a {@link CommonOrder} in which each job can use every slot of the one before
 * (Chen, section 3.4.4.1). A job that finds no slot replaces the lightest. Optimal, in O(n log n) for n options.
 */
final class UnitDeadlineScheduler {
    private static final String NAME = "unit-deadlines";

    private UnitDeadlineScheduler() {}

    static List<Booking> schedule(Options options) {
        options.requireUnitJobs(NAME);
        List<Integer> order = CommonOrder.of(options, NAME);
        double[] reach = new double[options.jobs()];
        options.all.forEach(option -> reach[option.job()] += (double) option.starts());
        order.sort(Comparator.comparingDouble(job -> reach[job]));
        requireNested(options, order);
        PriorityQueue<Integer> kept =
                new PriorityQueue<>(Comparator.comparingDouble(job -> options.ofJob(job)[0].weight()));
        for (int job : order) {
            kept.add(job);
            if (kept.size() > reach[job]) {
                kept.remove();
            }
        }
        order.retainAll(new HashSet<>(kept));
        long[] used = new long[options.lanes.count()];
        List<Booking> chosen = new ArrayList<>();
        for (int job : order) {
            Booking earliest = Arrays.stream(options.ofJob(job))
                    .filter(option -> used[option.lane()] < option.starts())
                    .map(option -> new Booking(option, option.firstStart() + used[option.lane()]))
                    .min(Booking.BY_START)
                    .orElseThrow();
            used[earliest.lane()]++;
            chosen.add(earliest);
        }
        return chosen;
    }

    private static void requireNested(Options options, List<Integer> order) {
        long[] lastEnds = new long[options.lanes.count()];
        Arrays.fill(lastEnds, Long.MIN_VALUE);
        Set<Integer> lanesMet = new HashSet<>();
        for (int job : order) {
            Option[] own = options.ofJob(job);
            Arrays.stream(own).forEach(option -> lanesMet.add(option.lane()));
            for (Option option : own) {
                if (own.length < lanesMet.size()
                        || option.lastEnd() < lastEnds[option.lane()]
                        || option.weight() != own[0].weight()) {
                    throw new InvalidProblemException(
                            options.path(option),
                            NAME
                                    + " needs a job to have one weight, and every slot of the jobs due before it; use matching");
                }
                lastEnds[option.lane()] = option.lastEnd();
            }
        }
    }
}
