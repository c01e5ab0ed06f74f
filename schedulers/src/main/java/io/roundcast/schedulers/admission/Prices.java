package io.roundcast.schedulers.admission;

import java.util.Arrays;

/**
 * A price for each dimension of a knapsack. At any prices, the rooms' worth plus each task's profit above its cost
 * bounds the optimum; raising the price of what is overbooked brings that close to the linear program's bound.
 */
final class Prices {
    private static final int STEPS = 300;
    private static final double STEP_DECAY = 0.98;

    private double[] best;
    private double bound;

    Prices(Knapsack knapsack) {
        int dimensions = knapsack.sizes.length;
        best = new double[dimensions];
        bound = Arrays.stream(knapsack.tasks)
                .mapToDouble(task -> knapsack.profits[task])
                .sum();
        if (knapsack.holdsAll()) {
            return;
        }
        double[] prices = new double[dimensions];
        Arrays.fill(prices, bound / dimensions / 4);
        double stride = 1;
        for (int step = 0; step < STEPS; step++, stride *= STEP_DECAY) {
            double[] booked = new double[dimensions];
            double worth = Arrays.stream(prices).sum();
            for (int task : knapsack.tasks) {
                double surplus = knapsack.profits[task] - cost(prices, knapsack.sizes, task);
                if (surplus > 0) {
                    worth += surplus;
                    for (int row = 0; row < dimensions; row++) {
                        booked[row] += knapsack.sizes[row][task];
                    }
                }
            }
            if (worth < bound) {
                bound = worth;
                best = prices.clone();
            }
            for (int row = 0; row < dimensions; row++) {
                prices[row] *= Math.exp(stride * Math.min(1, booked[row] - 1));
            }
        }
    }

    double bound() {
        return bound;
    }

    double cost(double[][] sizes, int task) {
        return cost(best, sizes, task);
    }

    private static double cost(double[] prices, double[][] sizes, int task) {
        double cost = 0;
        for (int row = 0; row < prices.length; row++) {
            cost += prices[row] * sizes[row][task];
        }
        return cost;
    }
}
