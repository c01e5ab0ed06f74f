package io.roundcast.schedulers.gather;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.stream.IntStream;

/** Runs CP-SAT for the two exact algorithms, and words their refusals. */
final class Proof {
    private static final double DETERMINISTIC_SECONDS = 30;

    private Proof() {}

    static CpSolver optimum(CpModel model) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setLinearizationLevel(2)
                .setCpModelPresolve(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setAddLpConstraintsLazily(false)
                .setAbsoluteGapLimit(1e-9)
                .setMaxDeterministicTime(DETERMINISTIC_SECONDS);
        if (solver.solve(model) != CpSolverStatus.OPTIMAL) {
            throw new InvalidProblemException(
                    "items",
                    "exact used up its budget before it proved a plan optimal; use the default algorithm, or fewer items");
        }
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
