package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The chain of periods, each dividing the next, under which items that air as rarely as their gap limits allow take the
 * least of the channel. If they take no more than all of it, {@link PeriodicLayout} can place them.
 *
 * <p>It is a shortest path from period 1 upwards. Every period but the last has at most eleven significant bits, which
 * keeps the graph under 16,000 nodes and costs about 0.1% of the channel at most.
 */
final class GapChain {
    private static final int SIGNIFICANT_BITS = 11;
    private static final int MANTISSAS = 1 << SIGNIFICANT_BITS;

    /** The distinct limits, rising. */
    private final int[] gaps;
    /** The packets of the items whose limit is below each of {@link #gaps}, and lastly of all items. */
    private final long[] packetsBelow;

    private final List<Integer> periods = new ArrayList<>();

    private GapChain(int[] gaps, long[] packetsBelow) {
        this.gaps = gaps;
        this.packetsBelow = packetsBelow;
        if (gaps.length > 1) {
            search();
        } else {
            periods.add(gaps.length == 0 ? 1 : gaps[0]);
        }
    }

    static GapChain lightest(int[] packets, int[] gapLimits) {
        int[] capped = Arrays.stream(gapLimits)
                .map(gap -> Math.min(gap, Cycle.MOST_SLOTS))
                .toArray();
        int[] gaps = Arrays.stream(capped).distinct().sorted().toArray();
        long[] packetsBelow = new long[gaps.length + 1];
        for (int item = 0; item < packets.length; item++) {
            packetsBelow[Arrays.binarySearch(gaps, capped[item]) + 1] += packets[item];
        }
        for (int gap = 0; gap < gaps.length; gap++) {
            packetsBelow[gap + 1] += packetsBelow[gap];
        }
        return new GapChain(gaps, packetsBelow);
    }

    private void search() {
        int longest = gaps[gaps.length - 1];
        int lastNode = node(gaps[gaps.length - 2]);
        // For a chain through each node: the least load of the items whose limit reaches it, and the next period.
        double[] loads = new double[lastNode + 1];
        int[] successors = new int[lastNode + 1];
        long[] below = new long[lastNode + 1];
        int start = node(gaps[0]);
        for (int node = lastNode; node > node(gaps[0] / 2); node--) {
            int period = period(node);
            below[node] = packetsBelow(period);
            successors[node] = longest / period * period;
            long allButLongest = packetsBelow[gaps.length - 1];
            loads[node] = (double) (allButLongest - below[node]) / period
                    + (double) (packetsBelow[gaps.length] - allButLongest) / successors[node];
            int mostRatio = Math.max(2, MANTISSAS / (period >> Integer.numberOfTrailingZeros(period)));
            for (int ratio = 2;
                    ratio <= mostRatio && (long) ratio * period <= period(lastNode);
                    ratio += 1 + ratio % 2) {
                int next = node(ratio * period);
                double load = (double) (below[next] - below[node]) / period + loads[next];
                if (period(next) == ratio * period && load < loads[node]) {
                    loads[node] = load;
                    successors[node] = ratio * period;
                }
            }
            start = node < start && loads[node] < loads[start] ? node : start;
        }
        int period = period(start);
        periods.add(period);
        while (period <= period(lastNode) && period == period(node(period)) && successors[node(period)] > period) {
            period = successors[node(period)];
            periods.add(period);
        }
    }

    /** The rank of the longest period in the graph that is at most the given one. */
    private static int node(int period) {
        int shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(period) - SIGNIFICANT_BITS);
        return shift * (MANTISSAS / 2) + (period >> shift);
    }

    private static int period(int node) {
        int shift = Math.max(0, node / (MANTISSAS / 2) - 1);
        return (node - shift * (MANTISSAS / 2)) << shift;
    }

    private long packetsBelow(int period) {
        int found = Arrays.binarySearch(gaps, period);
        return packetsBelow[found >= 0 ? found : -found - 1];
    }

    /** The periods, rising. */
    int[] periods() {
        return periods.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Whether the load is at most 1, in exact arithmetic. */
    boolean fits() {
        if (packetsBelow[gaps.length] > Cycle.MOST_SLOTS) {
            return false;
        }
        int cycleSlots = periods.get(periods.size() - 1);
        long busySlots = 0;
        long packetsAbove = packetsBelow[gaps.length];
        for (int level = periods.size() - 1; level >= 0; level--) {
            long rest = packetsBelow(periods.get(level));
            busySlots += (packetsAbove - rest) * (cycleSlots / periods.get(level));
            packetsAbove = rest;
        }
        return busySlots <= cycleSlots;
    }
}
