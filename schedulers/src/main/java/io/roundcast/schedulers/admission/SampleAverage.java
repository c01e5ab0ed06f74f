package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomDataGenerator;

/**
 * The sample-average approximation of Chen's 6.3.3 with the settings of 6.5.1: draw every demand 1/p² times, and find
 * the best set that overflows each resource in at most 2p of the draws.
 *
 * <p>By Hoeffding's inequality the true optimum fails that test on one resource with probability e⁻² at most, so the
 * value is likely, and never proven, to be an upper bound. The set itself may break the limit. Exponential time, on
 * CP-SAT within a budget.
 */
final class SampleAverage {
    private static final int MOST_DRAWS = 200_000;
    private static final double BUDGET = 5;

    /** An exact draw takes time in proportion to the mean, and past this one the normal law is close. */
    private static final double MOST_PIECES_COUNTED = 1_000;

    private SampleAverage() {}

    static Choice choose(Demands demands, long seed) {
        double limit = demands.problem.overflow();
        double draws = Math.ceil(1 / (limit * limit) - 1e-9);
        long varying =
                demands.columns.stream().filter(column -> !column.isCertain()).count();
        if (draws * varying * demands.tasks() > MOST_DRAWS) {
            throw new InvalidProblemException(
                    "tasks",
                    "sample-average draws each demand 1/overflow^2 times, and at most " + MOST_DRAWS
                            + " in all; give fewer tasks or a higher overflow, or use the default algorithm");
        }
        Selection running = Selection.of(demands, demands.running());
        int[] candidates =
                demands.waiting().filter(task -> !running.blocks(task)).toArray();
        IntegerProgram program = new IntegerProgram(candidates, demands.profits, Grid.Rounding.DOWN);
        RandomDataGenerator random = new RandomDataGenerator();
        random.reSeed(seed);
        for (Column column : demands.columns) {
            long exceptions = column.isCertain() ? 0 : (long) (2 * limit * draws + 1e-9);
            List<Row> rows = new ArrayList<>();
            for (int drawn = 0; drawn < (column.isCertain() ? 1 : draws); drawn++) {
                double[] sizes = Arrays.stream(column.laws)
                        .mapToDouble(law -> draw(law, random) / column.scale)
                        .toArray();
                double room = column.capacity / column.scale
                        - demands.running().stream()
                                .mapToDouble(task -> sizes[task])
                                .sum();
                if (room >= -Tail.LOAD_SLACK) {
                    rows.add(new Row(sizes, Math.max(0, room)));
                } else {
                    exceptions--;
                }
            }
            program.limitAllBut(Math.max(0, exceptions), rows);
        }
        return program.solve(BUDGET).withRunning(demands);
    }

    private static double draw(Law law, RandomDataGenerator random) {
        if (law.mean() == 0) {
            return 0;
        }
        if (law instanceof Poisson poisson) {
            double pieces = poisson.meanPieces();
            return poisson.unit()
                    * (pieces > MOST_PIECES_COUNTED
                            ? random.nextGaussian(pieces, Math.sqrt(pieces))
                            : (double) random.nextPoisson(pieces));
        }
        if (law instanceof Exponential) {
            return random.nextExponential(law.mean());
        }
        Atoms atoms = Atoms.of(law);
        int at = 0;
        for (double left = random.nextUniform(0, 1); at < atoms.values.length - 1 && left >= atoms.chances[at]; at++) {
            left -= atoms.chances[at];
        }
        return atoms.values[at];
    }
}
