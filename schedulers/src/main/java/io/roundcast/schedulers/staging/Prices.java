package io.roundcast.schedulers.staging;

import java.util.Arrays;

/**
 * A price for each node's capacity, and the Lagrangian bound that it proves. The best prices give the bound of the
 * linear program; these come from Barahona and Anbil's volume algorithm, in at most 2,000 passes over the options.
 */
final class Prices {
    private static final int MOST_PASSES = 2_000;
    private static final int FEWEST_PASSES = 300;
    private static final long WORK = 100_000_000;
    private static final double ROUNDING = 1e-12;

    private final Options options;
    private final boolean[] scarce;
    private double[] perUnit;
    private double bound = Double.NEGATIVE_INFINITY;

    Prices(Options options) {
        this.options = options;
        this.scarce = options.scarce();
        this.perUnit = new double[options.nodes()];
        if (options.overflows()) {
            bound = Double.POSITIVE_INFINITY;
        } else {
            ascend();
        }
    }

    /** Infinite if the items do not fit even in fractions. */
    double bound() {
        boolean whole = Arrays.stream(options.cost).allMatch(cost -> cost == Math.rint(cost));
        return whole ? Math.ceil(bound * (1 - 1e-9)) : bound;
    }

    double perUnit(int node) {
        return perUnit[node];
    }

    /** An option's cost with the price of the room that it takes. */
    double charged(int option) {
        return options.cost[option] + perUnit[options.node[option]] * options.size[option];
    }

    private void ascend() {
        double[] direction = new double[options.nodes()];
        double[] excess = new double[options.nodes()];
        bound = evaluate(perUnit, direction);
        double dearest = 0;
        for (int item = 0; item < options.items(); item++) {
            dearest += Arrays.stream(options.cost, options.first[item], options.first[item + 1])
                    .max()
                    .orElse(0);
        }
        double sizes = Arrays.stream(options.size).average().orElse(0) * options.items();
        double firstStep = 0.1 * (dearest > bound ? dearest - bound : Math.max(1, bound)) / Math.max(1, sizes);
        double step = firstStep;
        long passes = Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, WORK / Math.max(1, options.count())));
        double shrink = Math.pow(1e-12, 1.0 / passes);
        for (int pass = 0; pass < passes && step > 1e-9 * firstStep; pass++) {
            double[] trial = stepped(direction, step);
            if (Arrays.equals(trial, perUnit)) {
                return;
            }
            double value = evaluate(trial, excess);
            double weight = Math.max(0.02, 1 / (2 + 0.05 * pass));
            double agreement = 0;
            for (int node = 0; node < direction.length; node++) {
                agreement += (trial[node] - perUnit[node]) * excess[node];
                direction[node] += weight * (excess[node] - direction[node]);
            }
            if (value > bound) {
                bound = value;
                perUnit = trial;
                step *= agreement > 0 ? 1.2 : 1;
            } else {
                step *= shrink;
            }
            if (bound > dearest * (1 + 1e-6)) {
                bound = Double.POSITIVE_INFINITY;
                return;
            }
        }
    }

    private double[] stepped(double[] direction, double step) {
        double[] trial = new double[direction.length];
        for (int node = 0; node < trial.length; node++) {
            double overload = direction[node] / Math.max(1, options.capacity[node]);
            trial[node] = scarce[node] ? Math.max(0, perUnit[node] + step * overload) : 0;
        }
        return trial;
    }

    /** The bound at these prices, less what rounding may have added. It writes how far each node would be overloaded. */
    private double evaluate(double[] prices, double[] excess) {
        int[] node = options.node;
        long[] size = options.size;
        double[] cost = options.cost;
        double rent = 0;
        for (int at = 0; at < excess.length; at++) {
            excess[at] = (double) -options.capacity[at];
            rent += prices[at] * options.capacity[at];
        }
        double sum = 0;
        for (int item = 0; item < options.items(); item++) {
            int cheapest = options.first[item];
            double least = Double.POSITIVE_INFINITY;
            for (int option = cheapest, end = options.first[item + 1]; option < end; option++) {
                double charged = cost[option] + prices[node[option]] * size[option];
                if (charged < least) {
                    least = charged;
                    cheapest = option;
                }
            }
            sum += least;
            excess[node[cheapest]] += (double) size[cheapest];
        }
        return sum - rent * (1 + ROUNDING);
    }
}
