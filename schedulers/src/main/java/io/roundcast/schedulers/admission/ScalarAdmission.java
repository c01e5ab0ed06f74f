package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Chen's d-to-1 (6.4.2): a task's size is the greatest share that its β takes of any resource, and the one knapsack is
 * solved by CP-SAT, to the optimum unless the budget ends first.
 *
 * <p>The share is β(X)/(b−1), as in the proof of Theorem 10, which makes the method safe. The printed β(X/(b−1)) is
 * smaller and breaks the limit.
 */
final class ScalarAdmission {
    private static final double BUDGET = 2;

    private ScalarAdmission() {}

    static BitSet admit(Demands demands) {
        Knapsack vectors = Knapsack.of(demands, Row::general);
        double[] greatest = new double[demands.tasks()];
        for (double[] row : vectors.sizes) {
            Arrays.setAll(greatest, task -> Math.max(greatest[task], row[task]));
        }
        Knapsack scalars = new Knapsack(Arrays.stream(vectors.tasks), demands.profits, new double[][] {greatest});
        BitSet tasks = AdaptiveFixing.pack(scalars);
        if (!scalars.holdsAll()) {
            IntegerProgram program = new IntegerProgram(scalars.tasks, demands.profits, Grid.Rounding.UP);
            program.limit(greatest, 1);
            BitSet solved = program.solve(BUDGET).tasks();
            tasks = demands.profit(solved) > demands.profit(tasks) ? solved : tasks;
        }
        tasks.or(demands.running());
        return tasks;
    }
}
