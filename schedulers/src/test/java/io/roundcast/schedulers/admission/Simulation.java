package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** Measures overflow by drawing demands, with none of the product's arithmetic. */
final class Simulation {
    private static final int DRAWS = 20_000;

    private Simulation() {}

    /** The share of draws in which the load passes the level, less four standard errors. */
    static double leastChancePast(AdmissionProblem problem, List<String> admitted, String resource, double level) {
        SplittableRandom random = new SplittableRandom(7);
        double[] loads = new double[DRAWS];
        for (Task task : problem.tasks()) {
            if (admitted.contains(task.id()) && task.demand().containsKey(resource)) {
                DoubleSupplier demand = source(task.demand().get(resource), random);
                Arrays.setAll(loads, at -> loads[at] + demand.getAsDouble());
            }
        }
        double seen = (double)
                        Arrays.stream(loads).filter(load -> load > level + 1e-9).count()
                / DRAWS;
        return seen - 4 * Math.sqrt(seen * (1 - seen) / DRAWS);
    }

    private static DoubleSupplier source(Law law, SplittableRandom random) {
        if (law instanceof Poisson poisson) {
            return () -> {
                int arrivals = 0;
                for (double time = random.nextExponential();
                        time < poisson.mean() / poisson.unit();
                        time += random.nextExponential()) {
                    arrivals++;
                }
                return arrivals * poisson.unit();
            };
        }
        if (law instanceof Bernoulli onOff) {
            return () -> random.nextDouble() < onOff.probability() ? onOff.size() : 0;
        }
        if (law instanceof Samples samples) {
            double[] values = samples.values();
            double[] sums = samples.weights();
            Arrays.parallelPrefix(sums, Double::sum);
            return () ->
                    values[Math.min(values.length - 1, Math.abs(Arrays.binarySearch(sums, random.nextDouble()) + 1))];
        }
        return law instanceof Exponential ? () -> law.mean() * random.nextExponential() : law::mean;
    }
}
