package io.roundcast.schedulers.caching;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;

/** The paper's program (1) to (8), with the share of a demand that takes a link in place of a count of requests. */
final class Program {
    private Program() {}

    /**
     * Poses the program, and returns the variable of each copy. Shares stay continuous even where copies are whole, since
     * the best routing of a placement is a flow, and so has a solution in whole requests.
     */
    static MPVariable[] pose(Network network, long[] bandwidth, MPSolver solver, boolean whole) {
        MPConstraint[] stored = atMostOne(solver, network.caches);
        MPConstraint[] sent = atMostOne(solver, network.caches);
        MPConstraint[] asked = atMostOne(solver, network.demands.requests.length);
        MPVariable[] held = new MPVariable[network.copies];
        for (int copy = 0; copy < held.length; copy++) {
            int cache = network.copyCache[copy];
            held[copy] = solver.makeVar(0, 1, whole, "");
            stored[cache].setCoefficient(held[copy], (double) network.copySize[copy] / (double) network.storage[cache]);
        }
        double unit = unit(network);
        for (int link = 0; link < network.links; link++) {
            int cache = network.linkCache[link];
            double requests = (double) network.demands.requests[network.linkDemand[link]];
            MPVariable share = solver.makeNumVar(0, 1, "");
            MPConstraint present = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
            present.setCoefficient(share, 1);
            present.setCoefficient(held[network.linkCopy[link]], -1);
            asked[network.linkDemand[link]].setCoefficient(share, 1);
            if (bandwidth[cache] != CachingProblem.UNLIMITED) {
                sent[cache].setCoefficient(share, requests / (double) bandwidth[cache]);
            }
            solver.objective().setCoefficient(share, requests / unit);
        }
        solver.objective().setMaximization();
        return held;
    }

    /** The requests that count as 1 in the objective, whose coefficients must not grow beyond the solvers' precision. */
    static double unit(Network network) {
        return Math.max(
                1, (double) Arrays.stream(network.demands.requests).max().orElse(0) / 1e6);
    }

    private static MPConstraint[] atMostOne(MPSolver solver, int count) {
        MPConstraint[] rows = new MPConstraint[count];
        Arrays.setAll(rows, row -> solver.makeConstraint(Double.NEGATIVE_INFINITY, 1));
        return rows;
    }
}
