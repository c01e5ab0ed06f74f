package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The part of a periodic schedule that the default keeps: the items whose gap limits leave them no room to move,
 * and those that air too often to wait for the largest item to end. The
 * other items, the loose ones, flow through the slots left free, and are planned as if those were a whole channel.
 */
final class PinnedFrame {
    /** Retiming seldom stretches a gap to more than this many periods. */
    private static final double WIDEST_GAP_PERIODS = 1.6;

    private final Demand loose;
    private final Timeline frame;
    private final int freeSlots;

    /** @param longestCycle a limit of this many slots or more is met by any cycle that the default will try */
    PinnedFrame(Demand demand, Rates rates, List<PeriodicRun> periodicRuns, int longestCycle) {
        int largest = Arrays.stream(demand.packets).max().orElseThrow();
        IntPredicate pinned = item -> rates.period(item) < largest
                || demand.gapLimits[item]
                        < Math.min(longestCycle, WIDEST_GAP_PERIODS * rates.period(item) + 2.0 * largest);
        loose = demand.only(pinned.negate());
        frame = Timeline.of(
                periodicRuns.stream().filter(run -> pinned.test(run.item())).toList());
        if (frame.slots() == 0) {
            frame.idleUntil(1);
        }
        freeSlots = IntStream.range(0, frame.runs())
                .filter(run -> frame.item(run) == Run.IDLE)
                .map(frame::count)
                .sum();
    }

    Demand loose() {
        return loose;
    }

    boolean hasPins() {
        return freeSlots < frame.slots();
    }

    /** The longest cycle of whole frames within so many slots, or one frame. */
    int wholeFrames(int slots) {
        return Math.max(1, slots / frame.slots()) * frame.slots();
    }

    /** The slots left to the loose items in a cycle of whole frames. */
    int freeSlots(int cycleSlots) {
        return cycleSlots / frame.slots() * freeSlots;
    }

    /** The whole cycle, from one of the loose items that is as long as the free slots of some whole frames. */
    Timeline around(Timeline looseItems) {
        return hasPins()
                ? frame.filledWith(looseItems, loose.origins, looseItems.slots() / freeSlots * frame.slots())
                : looseItems;
    }
}
