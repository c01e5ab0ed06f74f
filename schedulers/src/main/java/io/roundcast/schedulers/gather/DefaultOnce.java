package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Books a {@link Timetable} greedily in several orders, then anneals the best: each step cancels some hops in one
 * neighbourhood and books what waits, in a noisy order of weight.
 *
 * <p>It has no guarantee beyond the bound that comes with the plan. It stops at that bound or after a fixed amount of work.
 */
final class DefaultOnce {
    private static final long MOST_WORK = 400_000_000;
    private static final int STEPS_PER_SOURCE = 2_000;
    private static final int MOST_CANCELLED = 24;
    private static final int MOST_RETRIED = 24;
    private static final int WORK_PER_RETRY = 10;
    /** Temperatures, as shares of the mean weight of a source. */
    private static final double HOT = 0.5;

    private static final double COLD = 0.05;
    /** With more sources than this the budget cannot undo the disorder of a hot start, so it starts cooler. */
    private static final double SOURCES_AT_FULL_HEAT = 150;

    private final Hops hops;
    private final Timetable timetable;
    private final SplittableRandom random;
    private double bestValue;
    private long overhead;

    DefaultOnce(Hops hops, long seed) {
        this.hops = hops;
        random = new SplittableRandom(seed);
        double[] behind = hops.weightBehind();
        int[] all = IntStream.range(0, hops.size()).toArray();
        timetable = Stream.of(
                        Groups.sorted(all, hop -> -behind[hop]),
                        Groups.sorted(hops.sources, hop -> -hops.weight[hop]),
                        Groups.sorted(hops.sources, hop -> -hops.weight[hop] / hops.depth(hop)),
                        Groups.sorted(hops.sources, hops::lastStart))
                .map(this::greedy)
                .max(Comparator.comparingDouble(Timetable::value))
                .orElseThrow();
        bestValue = timetable.value();
    }

    /** The weight that the best plan so far delivers. */
    double value() {
        return bestValue;
    }

    /** The slot of each hop in the best plan found. */
    int[] improve(double bound) {
        int[] best = timetable.slots();
        long steps = (long) STEPS_PER_SOURCE * hops.sources.length;
        double scale = Arrays.stream(hops.weight).sum()
                / hops.sources.length
                * Math.min(1, SOURCES_AT_FULL_HEAT / hops.sources.length);
        overhead = -timetable.work();
        double progress = 0;
        for (long step = 1; progress < 1 && !DeliveryBound.isMet(bound, bestValue); step++) {
            double before = timetable.value();
            rebuildNeighbourhood();
            double temperature = scale * HOT * Math.pow(COLD / HOT, progress);
            if (timetable.value() >= before + temperature * Math.log(1 - random.nextDouble())) {
                timetable.keep();
            } else {
                timetable.undo();
            }
            if (timetable.value() > bestValue) {
                bestValue = timetable.value();
                best = timetable.slots();
                overhead += best.length / 8;
            }
            progress = Math.max((double) step / steps, (double) (timetable.work() + overhead) / MOST_WORK);
        }
        return best;
    }

    private Timetable greedy(int[] order) {
        Timetable start = new Timetable(hops);
        Arrays.stream(order).forEach(start::book);
        start.trim();
        Arrays.stream(hops.sources).forEach(start::book);
        start.keep();
        return start;
    }

    private void rebuildNeighbourhood() {
        int source = any(hops.sources);
        int centre = source;
        while (hops.next[centre] != Hops.NONE
                && (timetable.isBooked(hops.next[centre]) ? random.nextInt(4) == 0 : random.nextBoolean())) {
            centre = hops.next[centre];
        }
        IntStream.Builder waiting = IntStream.builder();
        int cancels = 1 + random.nextInt(MOST_CANCELLED);
        for (int draw = 0; draw < MOST_RETRIED; draw++) {
            int hop = near(centre);
            if (!timetable.isBooked(hop)) {
                offer(hop, waiting);
            } else if (cancels-- > 0) {
                timetable.cancel(hop, waiting);
            }
        }
        int offset = random.nextInt(hops.sources.length);
        for (int at = 0; at < Math.min(MOST_RETRIED, hops.sources.length); at++) {
            offer(hops.sources[(offset + at) % hops.sources.length], waiting);
        }
        // Booking always as late as possible would keep some orders of sends out of reach.
        timetable.book(source, centre, random.nextBoolean() ? 0 : anyLead(source));
        rebook(waiting.build().toArray());
    }

    /** A number of slots within the source's window, small ones being the likeliest. */
    private int anyLead(int source) {
        return 1 + random.nextInt(1 + random.nextInt(hops.window(source)));
    }

    private void offer(int hop, IntStream.Builder waiting) {
        if (hops.weight[hop] > 0 && !timetable.isBooked(hop)) {
            waiting.add(hop);
        }
    }

    private void rebook(int[] waiting) {
        // The bits of a positive float sort as it does, so a priority and its hop pack into one long.
        long[] queue = new long[waiting.length];
        for (int at = 0; at < queue.length; at++) {
            float priority = (float) (hops.weight[waiting[at]] * random.nextDouble());
            queue[at] = (long) Float.floatToIntBits(priority) << Integer.SIZE | waiting[at];
        }
        Arrays.sort(queue);
        for (int at = queue.length - 1; at >= 0; at--) {
            timetable.book((int) queue[at]);
        }
        overhead += (long) WORK_PER_RETRY * (queue.length + MOST_RETRIED);
    }

    /** A hop of the same node or of one that clashes with it. */
    private int near(int hop) {
        int[] rivals = hops.clashes[hops.node[hop]];
        int at = random.nextInt(rivals.length + 1);
        return any(hops.ofNode[at == rivals.length ? hops.node[hop] : rivals[at]]);
    }

    private int any(int[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
