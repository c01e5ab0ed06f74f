package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Decides whether the items' longest gaps can be promised.
 *
 * <p>The load is the sum of packets / gap. No cycle meets a load over 1. Up to 1/2 the answer is always yes, and so it
 * is up to 1 if all gaps are equal. In between, it is yes if the load stays within 1 after the gaps are rounded down to
 * the best chain of periods in which each divides the next.
 */
public final class GapLimits {
    private GapLimits() {}

    /**
     * Whether {@code default} and {@code periodic} will meet every limit with all these items on air. An item without a
     * limit is taken to air once in the longest possible cycle, so leave out those that are in no bundle.
     */
    public static boolean canBeMet(List<Item> items) {
        return GapChain.lightest(
                        items.stream().mapToInt(Item::packets).toArray(),
                        items.stream().mapToInt(Item::longestGapSlots).toArray())
                .fits();
    }

    /** A chain of periods that meets the limits. */
    static GapChain require(Demand demand) {
        GapChain chain = GapChain.lightest(demand.packets, demand.gapLimits);
        if (!chain.fits()) {
            throw refusal(demand);
        }
        return chain;
    }

    /** The share of the channel taken if each item airs as rarely as its limit and the horizon allow. */
    static double load(Demand demand, int horizon) {
        return IntStream.range(0, demand.items())
                .mapToDouble(item -> (double) demand.packets[item] / Math.min(horizon, demand.gapLimits[item]))
                .sum();
    }

    /** Whether it is certain that no cycle meets the limits. */
    static boolean overload(Demand demand) {
        return load(demand, Cycle.MOST_SLOTS) > 1 + 1e-12;
    }

    static InvalidProblemException refusal(Demand demand) {
        // At this many times the speed, every limit is as long as the longest cycle, which holds all the packets.
        long enoughPercent = 100L * Cycle.MOST_SLOTS;
        long tooFewPercent = 100;
        while (enoughPercent - tooFewPercent > 1) {
            long percent = (tooFewPercent + enoughPercent) / 2;
            int[] gaps = Arrays.stream(demand.gapLimits)
                    .map(gap -> (int) Math.min(Cycle.MOST_SLOTS, gap * percent / 100))
                    .toArray();
            if (GapChain.lightest(demand.packets, gaps).fits()) {
                enoughPercent = percent;
            } else {
                tooFewPercent = percent;
            }
        }
        return new InvalidProblemException(
                "items",
                String.format(
                        Locale.ROOT,
                        "to meet the longest gaps the channel must be %.2f times as fast; lengthen the gaps or air less",
                        enoughPercent / 100.0));
    }
}
