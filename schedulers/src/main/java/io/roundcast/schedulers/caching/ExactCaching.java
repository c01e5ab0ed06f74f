package io.roundcast.schedulers.caching;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The paper's integer program (Poularakis, section III) on SCIP, unless the default's plan meets its bound. Optimal, in
 * exponential time at worst.
 */
final class ExactCaching {
    private static final int MOST_LINKS = 6_000;
    private static final int NODES_TIMES_LINKS = 2_000_000;

    private ExactCaching() {}

    static BitSet place(Network network, long[] bandwidth, long seed) {
        if (network.links > MOST_LINKS) {
            throw new InvalidProblemException(
                    "users",
                    "too large for exact, which takes " + MOST_LINKS + " ways to route a user's file to a cache, not "
                            + network.links + "; use the default algorithm");
        }
        Flow start = new Flow(network, bandwidth);
        if (DefaultCaching.improve(start, bandwidth, seed) == start.served()) {
            return start.placement();
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            MPVariable[] held = Program.pose(network, bandwidth, solver, true);
            solver.setHint(
                    held,
                    IntStream.range(0, held.length)
                            .mapToDouble(copy -> start.holds(copy) ? 1 : 0)
                            .toArray());
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
            // Values are whole, so a gap of less than one request is none.
            solver.setSolverSpecificParametersAsString("limits/totalnodes = " + NODES_TIMES_LINKS / network.links
                    + "\nlimits/absgap = " + 0.9 / Program.unit(network)
                    + "\nseparating/maxroundsroot = 5\nbranching/pscost/priority = 100000");
            if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
                throw new InvalidProblemException(
                        "users",
                        "exact used up its budget before it proved a plan optimal; use the default algorithm, or fewer users");
            }
            return chosen(network, held);
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    private static BitSet chosen(Network network, MPVariable[] held) {
        BitSet placement = new BitSet();
        IntStream.range(0, held.length)
                .filter(copy -> held[copy].solutionValue() > 0.5)
                .forEach(placement::set);
        if (Arrays.stream(network.roomBeside(placement)).anyMatch(room -> room < 0)) {
            throw new InvalidProblemException(
                    "sizes", "too fine for the precision of exact; use a larger unit, or the default algorithm");
        }
        return placement;
    }
}
