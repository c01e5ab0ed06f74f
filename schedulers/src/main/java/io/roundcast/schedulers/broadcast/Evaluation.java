package io.roundcast.schedulers.broadcast;

import java.util.stream.IntStream;

/** What a cycle achieves. A wait or gap for a packet that never airs is infinite. */
public final class Evaluation {
    private final double[] bundleWaits;
    private final Recurrences[] items;
    private final double meanWait;
    private final double meanCost;

    Evaluation(double[] bundleWaits, Recurrences[] items, double meanWait, double meanCost) {
        this.bundleWaits = bundleWaits;
        this.items = items;
        this.meanWait = meanWait;
        this.meanCost = meanCost;
    }

    /** The objective: the mean wait plus the mean cost per slot. */
    public double value() {
        return meanWait + meanCost;
    }

    /** The mean over bundles, by weight, of {@link #bundleWaitSlots}; 0 if there are no bundles. */
    public double meanWaitSlots() {
        return meanWait;
    }

    /** The mean slots from tuning in to the end of the slot that completes the bundle. */
    public double bundleWaitSlots(int bundle) {
        return bundleWaits[bundle];
    }

    /** The mean slots from one airing of a packet of the item to its next. */
    public double meanGapSlots(int item) {
        return items[item].meanGap();
    }

    /** The longest gap of any packet of the item, or {@link Item#NO_GAP_LIMIT} if one never airs. */
    public int longestGapSlots(int item) {
        return items[item].longestGap();
    }

    boolean meets(int[] gapLimits) {
        return IntStream.range(0, items.length).allMatch(item -> longestGapSlots(item) <= gapLimits[item]);
    }
}
