package io.roundcast.schedulers.admission;

import java.util.Arrays;

/**
 * A proven bound on the profit. By Cantelli's inequality, a load that keeps the limit p has a mean of at most the
 * capacity plus √(p/(1−p)) deviations, and no set deviates more than all tasks together. That is a knapsack, which
 * {@link Prices} bounds. It is close for constant demand and for thousands of tasks, and loose for a few bursty ones.
 */
final class UpperBound {
    private UpperBound() {}

    static double of(Demands demands) {
        return demands.profit(demands.running()) + new Prices(knapsack(demands)).bound();
    }

    /** A knapsack that holds every set of waiting tasks that keeps the limit. */
    static Knapsack knapsack(Demands demands) {
        return Knapsack.of(demands, demands.waiting(), UpperBound::row);
    }

    private static Row row(Column column) {
        double variance = Arrays.stream(column.laws)
                .mapToDouble(law -> Moments.of(law, column.scale, 0).variance())
                .sum();
        double excess = Math.sqrt(variance * column.limit / (1 - column.limit)) * column.scale;
        return Row.of(
                column,
                Law::mean,
                Double.isNaN(excess) ? Double.POSITIVE_INFINITY : (column.capacity + excess) * (1 + Tail.LOAD_SLACK));
    }
}
