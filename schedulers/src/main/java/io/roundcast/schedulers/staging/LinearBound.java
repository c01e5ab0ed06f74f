package io.roundcast.schedulers.staging;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.OrTools;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The paper's yardstick: the optimum of (2.1) when items may be split, by GLOP. A plan's own bound needs no solver. */
public final class LinearBound {
    private LinearBound() {}

    /** Infinite if the items do not fit even in fractions. */
    public static double of(StagingProblem problem) {
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            Map<String, MPConstraint> loads = new HashMap<>();
            problem.nodes().forEach(node -> loads.put(node.id(), solver.makeConstraint(0, (double) node.capacity())));
            for (Item item : problem.items()) {
                MPConstraint whole = solver.makeConstraint(1, 1);
                for (Option option : item.options()) {
                    MPVariable share = solver.makeNumVar(0, 1, "");
                    whole.setCoefficient(share, 1);
                    Objects.requireNonNull(loads.get(option.node())).setCoefficient(share, (double) option.size());
                    solver.objective().setCoefficient(share, option.cost());
                }
            }
            MPSolver.ResultStatus status = solver.solve();
            return switch (status) {
                case OPTIMAL -> solver.objective().value();
                case INFEASIBLE -> Double.POSITIVE_INFINITY;
                default -> throw new IllegalStateException("the linear program ended as " + status);
            };
        } finally {
            solver.delete();
        }
    }
}
