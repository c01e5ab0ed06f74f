package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rounds ideal periods to whole numbers of airings per cycle, taken from a ladder of allowed numbers. Items that wish
 * for the same period get the same number, so that bundle mates can stay together.
 */
final class Repeats {
    private static final int HALVINGS = 14;
    private static final double WIDEST_SPEEDUP = 8;
    private static final int FILLING_PASSES = 4;

    private final Demand demand;
    private final boolean mustIdle;
    private final boolean hasCosts;
    /** Items of equal wish and gap limit form a group. The arrays below go by group, from the rarest. */
    private final int[] groupOfItem;

    private final double[] frequencies;
    private final long[] packets;
    private final int[] gapLimits;

    /** @param mustIdle whether even the ideal periods leave slots empty */
    Repeats(Demand demand, double[] wishes, boolean mustIdle) {

        this.demand = demand;
        this.mustIdle = mustIdle;
        hasCosts = Arrays.stream(demand.costs).anyMatch(cost -> cost > 0);
        Comparator<Integer> rarestFirst = Comparator.<Integer>comparingDouble(item -> -wishes[item])
                .thenComparingInt(item -> demand.gapLimits[item]);
        List<Integer> order =
                IntStream.range(0, demand.items()).boxed().sorted(rarestFirst).toList();
        List<Integer> leaders = new ArrayList<>();
        groupOfItem = new int[demand.items()];
        for (int item : order) {
            if (leaders.isEmpty() || rarestFirst.compare(leaders.get(leaders.size() - 1), item) != 0) {
                leaders.add(item);
            }
            groupOfItem[item] = leaders.size() - 1;
        }
        frequencies = leaders.stream().mapToDouble(item -> 1 / wishes[item]).toArray();
        gapLimits = leaders.stream().mapToInt(item -> demand.gapLimits[item]).toArray();
        packets = new long[leaders.size()];
        order.forEach(item -> packets[groupOfItem[item]] += demand.packets[item]);
    }

    /** The rates' wishes, with each uncapped item slowed to the pace of its fastest bundle, which costs no wait. */
    static double[] wishes(Demand demand, Rates rates) {
        double[] periods = rates.periods();
        double[] wishes = new double[demand.items()];
        Arrays.fill(wishes, Double.POSITIVE_INFINITY);
        for (int[] members : demand.bundles) {
            double slowest = 0;
            for (int item : members) {
                slowest = Math.max(slowest, periods[item]);
            }
            for (int item : members) {
                wishes[item] = Math.min(wishes[item], slowest);
            }
        }
        Arrays.setAll(wishes, item -> rates.wish(item) > periods[item] ? rates.wish(item) : wishes[item]);
        return wishes;
    }

    /**
     * How often each item airs in a cycle, or nothing if the gap limits do not fit.
     *
     * @param freeSlots how many of the cycle's slots these items may take
     * @param ladder the allowed numbers of airings, rising
     */
    Optional<Rounding> fit(int cycleSlots, int freeSlots, int[] ladder) {
        if (mustIdle || !hasCosts) {
            return fit(cycleSlots, freeSlots, ladder, mustIdle);
        }
        // Slots that rounding leaves spare may cost more to fill than the wait that they save.
        return Stream.of(false, true)
                .flatMap(idles -> fit(cycleSlots, freeSlots, ladder, idles).stream())
                .min(Comparator.comparingDouble(Rounding::idealValue));
    }

    private Optional<Rounding> fit(int cycleSlots, int freeSlots, int[] ladder, boolean idles) {
        int[] lowest = new int[packets.length];
        for (int group = 0; group < lowest.length; group++) {
            int needed = (cycleSlots - 1) / gapLimits[group] + 1;
            int found = needed == 1 ? 0 : Arrays.binarySearch(ladder, needed);
            lowest[group] = found >= 0 ? found : -found - 1;
            if (lowest[group] == ladder.length) {
                return Optional.empty();
            }
        }
        int[] rungs = new int[packets.length];
        if (round(0, ladder, lowest, rungs) > freeSlots) {
            return Optional.empty();
        }
        double fitting = 0;
        double tooFast = idles ? cycleSlots : WIDEST_SPEEDUP * cycleSlots;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (fitting + tooFast) / 2;
            if (round(middle, ladder, lowest, rungs) <= freeSlots) {
                fitting = middle;
            } else {
                tooFast = middle;
            }
        }
        long spare = freeSlots - round(fitting, ladder, lowest, rungs);
        for (int pass = 0; pass < FILLING_PASSES && spare > 0 && !idles; pass++) {
            spare = fill(spare, ladder, rungs);
        }
        int[] repeats =
                Arrays.stream(groupOfItem).map(group -> ladder[rungs[group]]).toArray();
        return Optional.of(new Rounding(demand, cycleSlots, repeats, idles));
    }

    /** Gives each group the rung nearest by ratio to its wish over so many slots, and returns the slots taken. */
    private long round(double slots, int[] ladder, int[] lowest, int[] rungs) {
        long taken = 0;
        int rung = 0;
        for (int group = 0; group < rungs.length; group++) {
            double airings = slots * frequencies[group];
            while (rung + 1 < ladder.length && airings * airings > (double) ladder[rung] * ladder[rung + 1]) {
                rung++;
            }
            rungs[group] = Math.max(rung, lowest[group]);
            taken += packets[group] * ladder[rungs[group]];
        }
        return taken;
    }

    /** Spends spare slots on the groups that gain most from one more rung, and returns what is still spare. */
    private long fill(long spare, int[] ladder, int[] rungs) {
        long[] queue = new long[rungs.length];
        int size = 0;
        for (int group = 0; group < rungs.length; group++) {
            int rung = rungs[group];
            if (rung + 1 < ladder.length
                    && frequencies[group] > 0
                    && packets[group] * (ladder[rung + 1] - ladder[rung]) <= spare) {
                float reluctance = (float) (Math.sqrt((double) ladder[rung] * ladder[rung + 1]) / frequencies[group]);
                queue[size++] = (long) Float.floatToIntBits(reluctance) << Integer.SIZE | group;
            }
        }
        Arrays.sort(queue, 0, size);
        long left = spare;
        for (int index = 0; index < size; index++) {
            int group = (int) queue[index];
            long extra = packets[group] * (ladder[rungs[group] + 1] - ladder[rungs[group]]);
            if (extra <= left) {
                left -= extra;
                rungs[group]++;
            }
        }
        return left;
    }
}
