package io.roundcast.schedulers.contacts;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The linear relaxation of the time-indexed program (Chen, table 3.4), on GLOP. Each row of the paper's lanes has the row
 * before it subtracted, which leaves the same optimum and three entries for an instance however long it is.
 */
public final class TimeIndexedLp {
    private static final int MOST_INSTANCES = 100_000;
    private static final String BUDGET = "max_number_of_iterations: 200000";

    private TimeIndexedLp() {}

    /** The program's optimum, which no plan exceeds; empty if the problem has too many starts, or the budget ends. */
    public static OptionalDouble bound(ContactProblem problem) {
        Options options = Options.of(problem);
        double scale = options.heaviest();
        if (scale == 0) {
            return OptionalDouble.of(0);
        }
        if (options.instances() > MOST_INSTANCES) {
            return OptionalDouble.empty();
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            solver.setSolverSpecificParametersAsString(BUDGET);
            pose(options, solver);
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL
                    ? OptionalDouble.of(scale * solver.objective().value())
                    : OptionalDouble.empty();
        } finally {
            solver.delete();
        }
    }

    /** Poses the program, with weights as shares of the heaviest. */
    private static void pose(Options options, MPSolver solver) {
        MPConstraint[] once = new MPConstraint[options.jobs()];
        Arrays.setAll(once, job -> solver.makeConstraint(Double.NEGATIVE_INFINITY, 1));
        Instances instances = new Instances(options);
        // A unit of flow runs along the lanes' time lines, end to end, idling or through instances.
        MPConstraint[] balance = new MPConstraint[instances.all.size() + 1];
        boolean[] departure = new boolean[balance.length];
        Arrays.stream(instances.clear).forEach(node -> departure[node] = true);
        balance[balance.length - 1] = solver.makeConstraint(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int node = balance.length - 2; node >= 0; node--) {
            balance[node] = balance[node + 1];
            if (departure[node]) {
                int supply = node == 0 ? 1 : 0;
                balance[node] = solver.makeConstraint(supply, supply);
                MPVariable idle = solver.makeNumVar(0, 1, "");
                balance[node].setCoefficient(idle, 1);
                balance[node + 1].setCoefficient(idle, -1);
            }
        }
        double scale = options.heaviest();
        for (int at = 0; at < instances.all.size(); at++) {
            Booking instance = instances.all.get(at);
            MPVariable taken = solver.makeNumVar(0, 1, "");
            once[instance.job()].setCoefficient(taken, 1);
            balance[instances.clear[at]].setCoefficient(taken, 1);
            balance[at + 1].setCoefficient(taken, -1);
            solver.objective().setCoefficient(taken, instance.weight() / scale);
        }
        solver.objective().setMaximization();
    }
}
