package io.roundcast.perf.replicas;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.replicas.ReplicaAlgorithm;
import io.roundcast.schedulers.replicas.ReplicaPlan;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import java.io.PrintWriter;
import java.util.function.LongFunction;

/** The default, Greedy Site and the bound against the optimum, each at its worst over a few problems. */
public final class ReplicasQuality implements Study {
    private static final int PROBLEMS = 3;

    @Override
    public void run(PrintWriter out, boolean quick) {
        Table table = new Table(out, "Problems", "default", "greedy-site", "Bound");
        int scale = quick ? 1 : 20;
        int problems = quick ? 1 : PROBLEMS;
        row(table, "cover, 2%", problems, seed -> Markets.cover(10 * scale, 50 * scale, scale, seed));
        row(table, "cover, 5%", problems, seed -> Markets.cover(10 * scale, 50 * scale, 5 * scale / 2, seed));
        row(table, "clouds", problems, seed -> Markets.clouds(5 * scale, 5 + scale, 3, seed));
    }

    private static void row(Table table, String name, int problems, LongFunction<ReplicaProblem> generator) {
        double ours = 0;
        double greedy = 0;
        double bound = 1;
        String size = "";
        for (int seed = 1; seed <= problems; seed++) {
            ReplicaProblem problem = generator.apply(seed);
            double optimum = ReplicaAlgorithm.EXACT.solve(problem, 1).value();
            ReplicaPlan plan = ReplicaAlgorithm.DEFAULT.solve(problem, 1);
            ours = Math.max(ours, plan.value() / optimum);
            greedy = Math.max(
                    greedy, ReplicaAlgorithm.GREEDY_SITE.solve(problem, 1).value() / optimum);
            bound = Math.min(bound, plan.bound().orElseThrow() / optimum);
            size = problem.users().size() + " users, "
                    + (problem.cloud().sites().size() - 1) + " sites";
        }
        table.row(name + ", " + size, ours, greedy, bound);
    }
}
