package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;

/** A node that an item may go to, the capacity that it takes there, and the cost of pushing and pulling it. */
public record Option(String node, long size, double cost) {
    public Option {
        Require.notNegative("size", size);
        if (!(cost >= 0 && cost <= 1e100)) {
            throw new InvalidProblemException("cost", "must be a number from 0 to 1e100, not " + cost);
        }
    }

    /**
     * The cost by (2.3).
     *
     * @param pushWeight the paper's alpha
     * @param pullDistance summed over the item's users
     */
    public static double costOf(long size, double pushWeight, double pushDistance, double pullDistance) {
        return size * (pushWeight * pushDistance + (1 - pushWeight) * pullDistance);
    }
}
