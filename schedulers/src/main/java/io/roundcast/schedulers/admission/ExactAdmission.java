package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * The optimum of (6.1) and (6.2), in exponential time. Constant demand makes a knapsack, which goes to CP-SAT. An
 * overflow limit is no linear constraint, so other problems go through {@link Subsets} twice: with demands rounded up
 * for the answer, and rounded down for the bound. The bound exceeds the value if the budget ends, or if rounding decides
 * whether a better set fits.
 */
final class ExactAdmission {
    private static final int MOST_TASKS = 30;
    private static final int MOST_CONSTANT_TASKS = 1_000;
    private static final long WORK = 5_000_000_000L;
    private static final double SOLVER_BUDGET = 10;

    private ExactAdmission() {}

    static Choice choose(Demands demands, long seed) {
        boolean certain = demands.columns.stream().allMatch(Column::isCertain);
        if (demands.tasks() > (certain ? MOST_CONSTANT_TASKS : MOST_TASKS)) {
            throw new InvalidProblemException(
                    "tasks",
                    "exact takes at most " + MOST_TASKS + " tasks, or " + MOST_CONSTANT_TASKS
                            + " if all demand is constant, not " + demands.tasks() + "; use the default algorithm");
        }
        double bound = UpperBound.of(demands);
        Selection start = Selection.of(demands, DefaultAdmission.admit(demands, bound, seed));
        Choice choice = certain ? byProgram(demands, start) : bySubsets(demands, start);
        return new Choice(choice.tasks(), Math.min(bound, choice.bound()));
    }

    private static Choice byProgram(Demands demands, Selection start) {
        Knapsack knapsack = UpperBound.knapsack(demands);
        IntegerProgram program = new IntegerProgram(knapsack.tasks, demands.profits, Grid.Rounding.DOWN);
        for (double[] sizes : knapsack.sizes) {
            program.limit(sizes, 1);
        }
        Choice solved = program.solve(SOLVER_BUDGET).withRunning(demands);
        Selection found = Selection.of(demands, solved.tasks());
        return found.profit > start.profit && found.isAdmissible() ? solved : new Choice(start.tasks(), solved.bound());
    }

    private static Choice bySubsets(Demands demands, Selection start) {
        Subsets safe = everySet(demands, start);
        Subsets hopeful = everySet(new Demands(demands.problem, Grid.Rounding.DOWN), safe.best());
        return new Choice(
                safe.best().tasks(),
                hopeful.isComplete() ? demands.profit(hopeful.best().tasks()) : Double.POSITIVE_INFINITY);
    }

    private static Subsets everySet(Demands demands, Selection toBeat) {
        return Subsets.search(demands, Selection.of(demands, demands.running()), demands.waiting(), toBeat, WORK);
    }
}
