package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.apache.commons.math3.special.Erf;

/**
 * A quick likeness of the tail test for the search to work on: a resource's high load is its mean plus a margin of so
 * many deviations. Nothing is admitted on its word.
 *
 * <p>Amounts are shares of the capacity, rounded to single precision so that the floating-point error of another unit
 * of measure does not send the search another way.
 */
final class Sketch {
    private static final double ROUNDING_SLACK = 1e-7;
    private static final double GREATEST_AMOUNT = 1e6;
    private static final double WIDEST_MARGIN = 8;

    private final Demands demands;
    private final int[] candidates;
    private final int resources;
    private final double[][] means;
    private final double[][] variances;
    private final double[] margins;
    private final double[] deviations;
    private final double[] rooms;

    Sketch(Demands demands, int[] candidates) {
        this.demands = demands;
        this.candidates = candidates;
        resources = demands.columns.size();
        means = new double[resources][demands.tasks()];
        variances = new double[resources][demands.tasks()];
        margins = new double[resources];
        deviations = new double[resources];
        rooms = new double[resources];
        for (int resource = 0; resource < resources; resource++) {
            Column column = demands.columns.get(resource);
            for (int task = 0; task < demands.tasks(); task++) {
                Moments moments = Moments.of(column.laws[task], column.scale, 0);
                means[resource][task] = rounded(moments.mean());
                variances[resource][task] = column.varies(task) ? rounded(moments.variance()) : 0;
            }
        }
        assumeNormalLoads();
    }

    private static double rounded(double amount) {
        return amount < GREATEST_AMOUNT ? (float) amount : GREATEST_AMOUNT;
    }

    private void assumeNormalLoads() {
        Arrays.fill(margins, Math.min(WIDEST_MARGIN, Math.sqrt(2) * Erf.erfcInv(2 * demands.problem.overflow())));
        BitSet all = demands.running();
        Arrays.stream(candidates).forEach(all::set);
        Load load = new Load(all);
        double overbooking = Arrays.stream(load.mean).reduce(1, Math::max);
        Arrays.setAll(deviations, resource -> Math.sqrt(load.variance[resource] / overbooking));
        makeRoomForRunningTasks();
    }

    /** Sets the margins so that the sketch agrees with the tail test on this selection. */
    void calibrate(Selection selection) {
        Load load = new Load(selection.tasks());
        for (int resource = 0; resource < resources; resource++) {
            if (load.variance[resource] > 0) {
                Tail tail = selection.tail(resource);
                deviations[resource] = Math.sqrt(load.variance[resource]);
                double margin =
                        (rounded(tail.highLoad() / tail.column.scale) - load.mean[resource]) / deviations[resource];
                margins[resource] = Math.max(-WIDEST_MARGIN, Math.min(WIDEST_MARGIN, margin));
            }
        }
        makeRoomForRunningTasks();
    }

    private void makeRoomForRunningTasks() {
        Load running = new Load(demands.running());
        Arrays.setAll(
                rooms,
                resource -> ROUNDING_SLACK
                        + Math.max(1, highLoad(resource, running.mean[resource], running.variance[resource])));
    }

    private double highLoad(int resource, double mean, double variance) {
        return variance > 0 ? mean + margins[resource] * Math.sqrt(variance) : mean;
    }

    /** The candidates by falling profit per cost, where the cost is what a task adds to each high load at its price. */
    int[] ranking() {
        Load running = new Load(demands.running());
        double[][] sizes = new double[resources][demands.tasks()];
        for (int resource = 0; resource < resources; resource++) {
            double slope = deviations[resource] > 0 ? margins[resource] / (2 * deviations[resource]) : 0;
            double room = Math.max(
                    1e-3,
                    1
                            - margins[resource] * deviations[resource] / 2
                            - running.mean[resource]
                            - slope * running.variance[resource]);
            for (int task : candidates) {
                double size = means[resource][task] + slope * variances[resource][task];
                sizes[resource][task] = Math.min(1, Math.max(means[resource][task] / 4, size) / room);
            }
        }
        Prices prices = new Prices(new Knapsack(Arrays.stream(candidates), demands.profits, sizes));
        double[] yields = new double[demands.tasks()];
        for (int task : candidates) {
            yields[task] = demands.profits[task] / (prices.cost(sizes, task) + 1e-9);
        }
        return Arrays.stream(candidates)
                .boxed()
                .sorted(Comparator.comparingDouble(task -> -yields[task]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    Load load(BitSet tasks) {
        return new Load(tasks);
    }

    /** The running sums of a set that the search changes. */
    final class Load {
        private final double[] mean = new double[resources];
        private final double[] variance = new double[resources];

        private Load(BitSet tasks) {
            tasks.stream().forEach(task -> change(task, 1));
        }

        /** Adds the task with a sign of 1, and removes it with −1. */
        void change(int task, int sign) {
            for (int resource = 0; resource < resources; resource++) {
                mean[resource] += sign * means[resource][task];
                variance[resource] += sign * variances[resource][task];
            }
        }

        boolean fits(int task) {
            for (int resource = 0; resource < resources; resource++) {
                if (highLoad(
                                resource,
                                mean[resource] + means[resource][task],
                                variance[resource] + variances[resource][task])
                        > rooms[resource]) {
                    return false;
                }
            }
            return true;
        }
    }
}
