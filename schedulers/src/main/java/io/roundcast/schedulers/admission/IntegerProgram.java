package io.roundcast.schedulers.admission;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A choice of tasks under linear limits, on CP-SAT. Sizes and rooms are of the order of 1, and rounded to whole parts. */
final class IntegerProgram {
    private static final double PARTS = 0x1p32;
    /** No room exceeds 1, so larger sizes need not be told apart. */
    private static final double GREATEST_SIZE = 2;

    private final int[] tasks;
    private final double[] profits;
    private final Grid.Rounding rounding;
    private final CpModel model;
    private final BoolVar[] taken;

    /** With sizes rounded up every answer keeps the limits; with sizes rounded down the bound holds for them. */
    IntegerProgram(int[] tasks, double[] profits, Grid.Rounding rounding) {
        OrTools.load();
        this.tasks = tasks;
        this.profits = profits;
        this.rounding = rounding;
        model = new CpModel();
        taken = new BoolVar[tasks.length];
        Arrays.setAll(taken, at -> model.newBoolVar(""));
    }

    /** The sizes, which are by task, must fit the room. */
    void limit(double[] sizes, double room) {
        model.addLessOrEqual(LinearExpr.weightedSum(taken, parts(sizes)), parts(room));
    }

    /** All but {@code exceptions} of the rows must hold (6.6). An exception lifts a room by all that could exceed it. */
    void limitAllBut(long exceptions, List<Row> rows) {
        LinearExprBuilder excepted = LinearExpr.newBuilder();
        for (Row row : rows) {
            long[] sizes = parts(row.sizes);
            long excess = Arrays.stream(sizes).sum() - parts(row.room);
            if (excess > 0) {
                BoolVar exception = model.newBoolVar("");
                excepted.add(exception);
                model.addLessOrEqual(
                        LinearExpr.newBuilder().addWeightedSum(taken, sizes).addTerm(exception, -excess),
                        parts(row.room));
            }
        }
        model.addLessOrEqual(excepted, exceptions);
    }

    /** The best choice found within a budget of CP-SAT's deterministic seconds. */
    Choice solve(double budget) {
        double greatest =
                Arrays.stream(tasks).mapToDouble(task -> profits[task]).reduce(Double.MIN_NORMAL, Math::max);
        long[] worth = Arrays.stream(tasks)
                .mapToLong(task -> (long) Math.ceil(profits[task] / greatest * PARTS))
                .toArray();
        model.maximize(LinearExpr.weightedSum(taken, worth));
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setMaxDeterministicTime(budget).setCatchSigintSignal(false);
        CpSolverStatus status = solver.solve(model);
        BitSet chosen = new BitSet();
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Choice(
                    chosen,
                    Arrays.stream(tasks).mapToDouble(task -> profits[task]).sum());
        }
        for (int at = 0; at < tasks.length; at++) {
            chosen.set(tasks[at], solver.booleanValue(taken[at]));
        }
        return new Choice(
                chosen,
                status == CpSolverStatus.OPTIMAL
                        ? chosen.stream().mapToDouble(task -> profits[task]).sum()
                        : solver.bestObjectiveBound() / PARTS * greatest);
    }

    private long[] parts(double[] sizes) {
        return Arrays.stream(tasks)
                .mapToDouble(task -> Math.min(GREATEST_SIZE, sizes[task]) * PARTS)
                .mapToLong(size -> (long) (rounding == Grid.Rounding.UP ? Math.ceil(size) : size))
                .toArray();
    }

    private long parts(double room) {
        return (long) (room * PARTS) + (rounding == Grid.Rounding.UP ? 0 : 1);
    }
}
