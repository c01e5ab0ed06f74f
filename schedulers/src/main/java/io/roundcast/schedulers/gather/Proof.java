package io.roundcast.schedulers.gather;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters.SearchBranching;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.stream.IntStream;

/** Runs CP-SAT for the two exact algorithms, and words their refusals. */
final class Proof {
    private static final double QUICK_SECONDS = 2;
    private static final double THOROUGH_SECONDS = 28;
    private static final int ROOT_ITERATIONS = 100_000;

    private Proof() {}

    /** Branching on the bare relaxation settles most problems at once; the others need presolve and cuts. */
    static CpSolver optimum(CpModel model) {
        CpSolver quick = solver(QUICK_SECONDS);
        quick.getParameters()
                .setCpModelPresolve(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setCutLevel(0)
                .setRootLpIterations(ROOT_ITERATIONS)
                .setSearchBranching(SearchBranching.LP_SEARCH);
        for (CpSolver solver : List.of(quick, solver(THOROUGH_SECONDS))) {
            if (solver.solve(model) == CpSolverStatus.OPTIMAL) {
                return solver;
            }
        }
        throw new InvalidProblemException(
                "items",
                "exact used up its budget before it proved a plan optimal; use the default algorithm, or fewer items");
    }

    private static CpSolver solver(double deterministicSeconds) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setLinearizationLevel(2)
                .setAddLpConstraintsLazily(false)
                .setAbsoluteGapLimit(1e-9)
                .setMaxDeterministicTime(deterministicSeconds);
        return solver;
    }

    /** The positions of the variables that are true. */
    static IntStream chosen(CpSolver solver, BoolVar[] variables) {
        return IntStream.range(0, variables.length).filter(at -> solver.booleanValue(variables[at]));
    }

    static InvalidProblemException tooLarge(long variables, int limit) {
        return new InvalidProblemException(
                "items",
                "too large for exact, which takes " + limit + " pairs of a send and a slot, not " + variables
                        + "; use the default algorithm");
    }
}
