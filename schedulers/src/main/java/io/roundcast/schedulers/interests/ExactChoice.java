package io.roundcast.schedulers.interests;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The best choice of sites, by a mixed integer program on SCIP, in exponential time at worst. */
final class ExactChoice {
    private static final int MOST_NODES = 3_000;

    private ExactChoice() {}

    static int[] choose(Sites sites, int picks) {
        if (sites.pairs() == 0) {
            return new int[0];
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            MPVariable[] times = model(solver, sites, picks);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            // The rows are dense: cuts and strong branching cost more than they save, and escape the node limit.
            solver.setSolverSpecificParametersAsString(String.join(
                    "\n",
                    "limits/totalnodes = " + MOST_NODES,
                    "separating/maxrounds = 0",
                    "separating/maxroundsroot = 0",
                    "branching/pscost/priority = 100000"));
            if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
                throw new InvalidProblemException(
                        "picks",
                        "exact proved no optimum within " + MOST_NODES + " nodes; use fewer picks or the default");
            }
            return IntStream.range(0, sites.size())
                    .flatMap(site -> IntStream.generate(() -> site).limit(Math.round(times[site].solutionValue())))
                    .toArray();
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    /** Returns how often each site is picked. */
    private static MPVariable[] model(MPSolver solver, Sites sites, int picks) {
        double[] weights = sites.audience.weights;
        double heaviest = Arrays.stream(weights).max().orElseThrow();
        MPConstraint[] earned = new MPConstraint[weights.length];
        for (int listener = 0; listener < weights.length; listener++) {
            MPVariable met = solver.makeNumVar(0, 1, "");
            solver.objective().setCoefficient(met, weights[listener] / heaviest);
            earned[listener] = solver.makeConstraint(0, MPSolver.infinity());
            earned[listener].setCoefficient(met, -1);
        }
        solver.objective().setMaximization();
        MPConstraint budget = solver.makeConstraint(0, picks);
        MPVariable[] times = solver.makeIntVarArray(sites.size(), 0, sites.repeatable ? picks : 1);
        for (int site = 0; site < times.length; site++) {
            budget.setCoefficient(times[site], 1);
            Footprint footprint = sites.footprint(site);
            for (int i = 0; i < footprint.listeners.length; i++) {
                earned[footprint.listeners[i]].setCoefficient(times[site], footprint.satisfaction[i]);
            }
        }
        return times;
    }
}
