package io.roundcast.schedulers.staging;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;

/**
 * Program (2.1) on CP-SAT, from the default's answer, in exponential time at worst. The program knows no occupation. If
 * the budget ends first, the bound stays below the cost.
 */
final class ExactStaging {
    private static final int MOST_OPTIONS = 20_000;
    private static final double SOLVER_BUDGET = 10;

    private ExactStaging() {}

    static Outcome solve(Options options, Prices prices, long seed) {
        if (options.count() > MOST_OPTIONS) {
            throw new InvalidProblemException(
                    "items",
                    "exact takes at most " + MOST_OPTIONS + " options, not " + options.count()
                            + "; use the default algorithm");
        }
        int[] start = DefaultStaging.choose(options, prices, Occupation.NONE, seed);
        if (options.costOf(start) <= prices.bound()) {
            return new Outcome(start, prices.bound());
        }
        OrTools.load();
        CpModel model = new CpModel();
        Literal[] chosen = variables(model, options, start);
        // The solver's tolerances are absolute, so it gets costs of a known magnitude.
        double unit = Math.scalb(
                1.0, Math.getExponent(Arrays.stream(options.cost).max().orElse(0) + 1e-300) - 20);
        model.minimize(DoubleLinearExpr.weightedSum(
                chosen, Arrays.stream(options.cost).map(cost -> cost / unit).toArray()));
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setLinearizationLevel(2).setMaxDeterministicTime(SOLVER_BUDGET);
        CpSolverStatus status = solver.solve(model);
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return new Outcome(start, status == CpSolverStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : prices.bound());
        }
        int[] found = new int[options.items()];
        for (int item = 0; item < found.length; item++) {
            found[item] = options.first[item];
            while (!solver.booleanValue(chosen[found[item]])) {
                found[item]++;
            }
        }
        int[] best = options.costOf(found) <= options.costOf(start) ? found : start;
        return new Outcome(
                best,
                status == CpSolverStatus.OPTIMAL
                        ? options.costOf(best)
                        : Math.max(prices.bound(), solver.bestObjectiveBound() * unit));
    }

    private static Literal[] variables(CpModel model, Options options, int[] start) {
        Literal[] chosen = new Literal[options.count()];
        LinearExprBuilder[] loads = new LinearExprBuilder[options.nodes()];
        Arrays.setAll(loads, node -> LinearExpr.newBuilder());
        boolean complete = Options.leftOut(start) == Options.NONE;
        for (int item = 0; item < options.items(); item++) {
            for (int option = options.first[item]; option < options.first[item + 1]; option++) {
                chosen[option] = model.newBoolVar("");
                loads[options.node[option]].addTerm(chosen[option], options.size[option]);
                if (complete) {
                    model.addHint(chosen[option], option == start[item]);
                }
            }
            model.addExactlyOne(Arrays.copyOfRange(chosen, options.first[item], options.first[item + 1]));
        }
        boolean[] scarce = options.scarce();
        for (int node = 0; node < loads.length; node++) {
            if (scarce[node]) {
                model.addLessOrEqual(loads[node], options.capacity[node]);
            }
        }
        return chosen;
    }
}
