package io.roundcast.schedulers.admission;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Chen's Algorithm 16, after Bertsimas and Demir: solve the linear program, keep the tasks it takes whole, drop those
 * it takes little of, and repeat with the rest.
 *
 * <p>With d resources the first program splits at most d tasks, so the result is within d times the greatest profit of
 * the knapsack's optimum. It takes one program over all tasks and at most d over d tasks.
 */
final class AdaptiveFixing {
    /** The paper's γ. */
    private static final double LEAST_SHARE = 0.2;

    private static final double WHOLE = 1 - 1e-7;

    private final Knapsack knapsack;
    private final double[] rooms;
    private final BitSet taken = new BitSet();

    private AdaptiveFixing(Knapsack knapsack) {
        this.knapsack = knapsack;
        rooms = new double[knapsack.sizes.length];
        Arrays.fill(rooms, 1);
    }

    static BitSet admit(Demands demands, Function<Column, Row> rows) {
        BitSet tasks = pack(Knapsack.of(demands, rows));
        tasks.or(demands.running());
        return tasks;
    }

    static BitSet pack(Knapsack knapsack) {
        AdaptiveFixing fixing = new AdaptiveFixing(knapsack);
        if (knapsack.holdsAll()) {
            Arrays.stream(knapsack.tasks).forEach(fixing.taken::set);
            return fixing.taken;
        }
        int[] open = knapsack.tasks;
        while (open.length > 0) {
            open = fixing.fix(open);
        }
        return fixing.taken;
    }

    /** Settles at least one task, and returns those still open. */
    private int[] fix(int[] open) {
        double[] shares = relax(open);
        List<Integer> split = new ArrayList<>();
        for (int at = 0; at < open.length; at++) {
            if (shares[at] >= WHOLE) {
                takeIfItFits(open[at]);
            } else if (shares[at] >= LEAST_SHARE) {
                split.add(at);
            }
        }
        if (split.size() == open.length) {
            split.remove(Collections.min(split, Comparator.comparingDouble(at -> shares[at])));
        }
        return split.stream().mapToInt(at -> open[at]).toArray();
    }

    /** The linear solver's tolerance must not turn into overflow. */
    private void takeIfItFits(int task) {
        if (IntStream.range(0, rooms.length)
                .allMatch(row -> knapsack.sizes[row][task] <= rooms[row] + Knapsack.SLACK)) {
            taken.set(task);
            Arrays.setAll(rooms, row -> rooms[row] - knapsack.sizes[row][task]);
        }
    }

    private double[] relax(int[] open) {
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            MPVariable[] shares = solver.makeNumVarArray(open.length, 0, 1);
            double greatest = Arrays.stream(open)
                    .mapToDouble(task -> knapsack.profits[task])
                    .reduce(Double.MIN_NORMAL, Math::max);
            for (int at = 0; at < open.length; at++) {
                solver.objective().setCoefficient(shares[at], knapsack.profits[open[at]] / greatest);
            }
            solver.objective().setMaximization();
            for (int row = 0; row < rooms.length; row++) {
                MPConstraint room = solver.makeConstraint(Double.NEGATIVE_INFINITY, Math.max(0, rooms[row]));
                for (int at = 0; at < open.length; at++) {
                    // Sizes of very different orders upset the solver's scaling.
                    double size = knapsack.sizes[row][open[at]];
                    room.setCoefficient(shares[at], size < 1e-12 ? 0 : size);
                }
            }
            MPSolver.ResultStatus status = solver.solve();
            if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
                throw new IllegalStateException("the knapsack's linear program ended as " + status);
            }
            return Arrays.stream(shares).mapToDouble(MPVariable::solutionValue).toArray();
        } finally {
            solver.delete();
        }
    }
}
