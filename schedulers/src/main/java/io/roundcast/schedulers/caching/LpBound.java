package io.roundcast.schedulers.caching;

import com.google.ortools.linearsolver.MPSolver;
import io.roundcast.schedulers.OrTools;
import java.util.OptionalLong;

/** The linear relaxation of the paper's program, on GLOP. */
public final class LpBound {
    /** Up to so many links, the simplex method takes about a second. */
    public static final int QUICK_LINKS = 5_000;

    public static final int MOST_LINKS = 50_000;

    private static final String BUDGET = "max_number_of_iterations: 200000";
    private static final double TOLERANCE = 1e-7;

    private LpBound() {}

    /**
     * The optimum in whole requests, which no plan exceeds; empty if the problem is too large, or the budget ends.
     *
     * @param mostLinks the limit on ways to route a user's file to a cache
     */
    public static OptionalLong of(CachingProblem problem, int mostLinks) {
        long links = problem.users().stream()
                .mapToLong(user -> (long) user.caches().size() * user.requests().size())
                .sum();
        if (links > mostLinks) {
            return OptionalLong.empty();
        }
        Network network = new Network(problem);
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            solver.setSolverSpecificParametersAsString(BUDGET);
            Program.pose(network, network.bandwidth, solver, false);
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL
                    ? OptionalLong.of(
                            DualBound.whole(solver.objective().value() * Program.unit(network) * (1 + TOLERANCE)))
                    : OptionalLong.empty();
        } finally {
            solver.delete();
        }
    }
}
