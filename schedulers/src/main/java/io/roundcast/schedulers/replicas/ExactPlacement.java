package io.roundcast.schedulers.replicas;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The paper's integer program (Chen, program 4.1) on SCIP. A site may be fed only by the origin or by a site with a lower
 * download price. That loses no optimum and leaves no cycle, so the paper's flow for each user is not needed. Optimal, in
 * exponential time at worst.
 */
final class ExactPlacement {
    private static final int MOST_ARCS = 100_000;
    private static final int MOST_NODES = 5_000;
    /** Costs are scaled so that a known bill is this, which keeps the solver's absolute tolerances far below it. */
    private static final double SCALED_BILL = 1e4;

    private final Market market;
    private final MPSolver solver;
    private final double scale;
    private final MPVariable[] open;

    private ExactPlacement(Market market, MPSolver solver, double known) {
        this.market = market;
        this.solver = solver;
        scale = SCALED_BILL / known;
        open = solver.makeBoolVarArray(market.sites.size());
    }

    static Layout place(Market market, BitSet start) {
        double known = new OpenSites(market, start).bill();
        if (known <= 0) {
            return market.layout(start);
        }
        long arcs = market.pairs
                + IntStream.range(0, market.sites.size())
                        .mapToLong(site -> 1L + cheaperFeeds(market, site))
                        .sum();
        if (arcs > MOST_ARCS) {
            throw new InvalidProblemException(
                    "sites",
                    "too large for exact, which takes " + MOST_ARCS + " ways to serve a user or feed a site, not "
                            + arcs + "; use the default algorithm");
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        try {
            return market.layout(new ExactPlacement(market, solver, known).solve());
        } finally {
            solver.delete();
        }
    }

    /** How many of the first sites may feed this one, besides the origin. */
    private static int cheaperFeeds(Market market, int site) {
        return market.updateGb == 0 ? 0 : Math.min(site, market.origin);
    }

    private BitSet solve() {
        open[market.origin].setLb(1);
        for (int site = 0; site < open.length; site++) {
            if (site != market.origin) {
                feed(site);
            }
        }
        for (int user = 0; user < market.gb.length; user++) {
            MPConstraint served = solver.makeConstraint(1, 1);
            for (int site : market.reach[user]) {
                addArc(served, site, market.gb[user]);
            }
        }
        if (!isSolved()) {
            throw new InvalidProblemException(
                    "sites",
                    "exact used up its budget before it proved a layout optimal; use the default algorithm, or fewer sites");
        }
        BitSet chosen = new BitSet();
        IntStream.range(0, open.length)
                .filter(site -> open[site].solutionValue() > 0.5)
                .forEach(chosen::set);
        return chosen;
    }

    private void feed(int site) {
        setCost(open[site], market.rent[site]);
        MPConstraint fed = solver.makeConstraint(0, 0);
        fed.setCoefficient(open[site], -1);
        addArc(fed, market.origin, market.updateGb);
        for (int parent = 0; parent < cheaperFeeds(market, site); parent++) {
            addArc(fed, parent, market.updateGb);
        }
    }

    /** One way to meet a need, from a site that must then be open. */
    private void addArc(MPConstraint need, int source, double gb) {
        MPVariable arc = solver.makeNumVar(0, 1, "");
        need.setCoefficient(arc, 1);
        setCost(arc, gb * market.download[source]);
        MPConstraint fromOpen = solver.makeConstraint(-1, 0);
        fromOpen.setCoefficient(arc, 1);
        fromOpen.setCoefficient(open[source], -1);
    }

    /** What alone costs more than the known bill is never chosen, and need not strain the solver's range. */
    private void setCost(MPVariable variable, double cost) {
        solver.objective().setCoefficient(variable, Math.min(scale * cost, 2 * SCALED_BILL));
    }

    private boolean isSolved() {
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            solver.setSolverSpecificParametersAsString("limits/totalnodes = " + MOST_NODES);
            return solver.solve(parameters) == MPSolver.ResultStatus.OPTIMAL;
        } finally {
            parameters.delete();
        }
    }
}
