package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Our best cycle. It rounds the bound's periods to a fine ladder of airings per cycle, joins bundle mates into {@link
 * Blocks}, orders those by {@link Regrouping}, spaces them evenly and moves them by {@link Retiming}. Items with no room to move stay where the
 * periodic schedule has them ({@link PinnedFrame}). A problem too large to retime gets the periodic schedule.
 *
 * <p>Guarantee: every gap limit is met, and the value is no worse than that of {@code periodic}, nor than that of {@code
 * flat} or {@code square-root} where they meet the limits. Precondition: {@link GapLimits#canBeMet}. Complexity: a
 * bounded number of rounds, each a sort of the runs and an evaluation. The problem and its bound are those of Dey and
 * Schabanel, "Customized Newspaper Broadcast"; the method is not, and has no proven ratio.
 */
final class DefaultScheduler {
    /** The fraction of the value given up for a shorter cycle. */
    private static final double SHORTENING_LOSS = 0.002;

    private static final double LONGEST_PERIODS_PER_CYCLE = 1.6;
    private static final int LENGTHS_TRIED = 8;
    /** Beyond this many runs and bundle members together, even the fewest rounds of retiming take too long. */
    private static final int LARGEST_TO_RETIME = 5_000_000;
    /** 1 to 8, 10, 12, 14, 16, 20, ...: near enough to round to, and few enough that bundle mates share a rung. */
    private static final int[] LADDER = IntStream.range(0, Integer.numberOfTrailingZeros(Cycle.MOST_SLOTS))
            .flatMap(shift -> IntStream.range(1, 8).map(rung -> rung << shift))
            .filter(rung -> rung <= Cycle.MOST_SLOTS)
            .distinct()
            .sorted()
            .toArray();

    private final Demand demand;
    private Schedule best;

    private DefaultScheduler(Demand demand, Schedule first) {
        this.demand = demand;
        best = first;
    }

    static Schedule schedule(Demand demand, Rates rates) {
        Schedule periodic = Schedule.of(demand, PeriodicScheduler.schedule(demand, rates));
        DefaultScheduler search = new DefaultScheduler(demand, periodic);
        if (periodic.timeline().runs() + demand.memberships() <= LARGEST_TO_RETIME) {
            search.offerRetimed(rates.shortened(SHORTENING_LOSS), periodic.periodicRuns());
        }
        // In a flat cycle everyone waits at least half of it.
        if (demand.bundles.length == 0 || demand.totalPackets() / 2.0 < search.best.value()) {
            search.offer(Timeline.of(FlatScheduler.schedule(demand)));
        }
        SquareRootScheduler squareRoot = new SquareRootScheduler(demand);
        if (squareRoot.idealValue() < search.best.value()) {
            search.offer(squareRoot.schedule());
        }
        return new Schedule(search.best.timeline(), List.of(), search.best.evaluation());
    }

    private void offerRetimed(Rates rates, List<PeriodicRun> periodicRuns) {
        // In a cycle no longer than an item's limit, that limit cannot be broken.
        int longestCycle =
                (int) Math.min(demand.longestGapLimit(), Math.ceil(LONGEST_PERIODS_PER_CYCLE * rates.longestPeriod()));
        PinnedFrame frame = new PinnedFrame(demand, rates, periodicRuns, longestCycle);
        Demand loose = frame.loose();
        if (loose.bundles.length == 0) {
            return;
        }
        double[] wishes = Repeats.wishes(demand, rates);
        Repeats rounding = new Repeats(
                loose,
                Arrays.stream(loose.origins).mapToDouble(item -> wishes[item]).toArray(),
                rates.idles());
        IntStream.range(0, LENGTHS_TRIED)
                .map(step -> frame.wholeFrames((int) (longestCycle * (1 - 0.5 * step / LENGTHS_TRIED))))
                .distinct()
                .mapToObj(slots -> rounding.fit(slots, frame.freeSlots(slots), LADDER))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Rounding::idealValue))
                .ifPresent(chosen -> offer(retimed(frame, chosen)));
    }

    private static Timeline retimed(PinnedFrame frame, Rounding chosen) {
        Blocks blocks = new Blocks(frame.loose(), chosen.repeats());
        Demand joined = blocks.demand();
        // Spare slots are dropped from the cycle, unless idling pays or the pinned items need whole frames.
        int spareSlots =
                frame.freeSlots(chosen.cycleSlots()) - (int) Lineup.busySlots(joined.packets, blocks.repeats());
        Lineup lineup = Lineup.spread(
                joined.packets,
                blocks.repeats(),
                Regrouping.order(joined, blocks.repeats()),
                chosen.idles() || frame.hasPins() ? spareSlots : 0);
        return frame.around(blocks.expand(Retiming.improve(joined, lineup)));
    }

    private void offer(Timeline timeline) {
        Schedule candidate = Schedule.of(demand, timeline);
        if (candidate.value() < best.value() && candidate.evaluation().meets(demand.gapLimits)) {
            best = candidate;
        }
    }
}
