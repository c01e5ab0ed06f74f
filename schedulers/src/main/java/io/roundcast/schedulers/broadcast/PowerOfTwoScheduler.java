package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Algorithm 2 of Dey and Schabanel, "Customized Newspaper Broadcast": each packet's ideal period is rounded up to a
 * power of two, and the packets become the leaves of a binary tree of slots. That idles and scatters an item's packets.
 *
 * <p>Guarantee: perfectly periodic, and within 4 times the bound (Theorems 2 and 3), up to the error of the periods,
 * which are solved to a tolerance. Rounding up may break gap limits. No precondition; O(r log r) for r runs.
 */
final class PowerOfTwoScheduler {
    private static final double SHORTENING_LOSS = 1e-4;

    private PowerOfTwoScheduler() {}

    static List<PeriodicRun> schedule(Demand demand, Rates rates) {
        int[] periods = roundUp(rates.shortened(SHORTENING_LOSS).periods());
        List<Integer> fastestFirst = IntStream.range(0, periods.length)
                .boxed()
                .sorted(Comparator.comparingInt(item -> periods[item]))
                .toList();
        List<PeriodicRun> runs = new ArrayList<>();
        // The share of the tree taken so far, as a binary fraction. Read backwards, its bits are the next leaf's
        // offset.
        long taken = 0;
        for (int item : fastestFirst) {
            for (int packet = 0; packet < demand.packets[item]; packet++) {
                runs.add(new PeriodicRun(item, packet, 1, periods[item], Integer.reverse((int) taken)));
                taken += (1L << Integer.SIZE) / periods[item];
            }
        }
        return runs;
    }

    private static int[] roundUp(double[] ideal) {
        int[] periods = new int[ideal.length];
        // A period of 4.0000000001 is 4. The slack is too small to overfill a cycle by a whole slot.
        Arrays.setAll(periods, item -> Integer.highestOneBit(2 * (int) Math.ceil(ideal[item] * (1 - 1e-9)) - 1));
        return periods;
    }
}
