package io.roundcast.perf.replicas;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.replicas.ReplicaAlgorithm;
import io.roundcast.schedulers.replicas.ReplicaPlan;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** A large problem: 50,000 users, each in reach of 10 of 1,000 sites. */
public final class ReplicasSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int users = quick ? 50 : 50_000;
        int sites = quick ? 30 : 1_000;
        int inReach = quick ? 2 : 10;
        ReplicaProblem full = Markets.clouds(users, sites, inReach, 1);
        ReplicaProblem tenth = Markets.clouds(users / 10, sites / 10, inReach, 1);
        Scaling scaling = new Scaling(out);
        for (ReplicaAlgorithm algorithm : List.of(ReplicaAlgorithm.GRP, ReplicaAlgorithm.DEFAULT)) {
            scaling.measure(algorithm.label() + ", " + users + " users", full, tenth, problem -> {
                ReplicaPlan plan = algorithm.solve(problem, 1);
                return String.format(
                        Locale.ROOT,
                        "%.3f of the bound",
                        plan.value() / plan.bound().orElseThrow());
            });
        }
    }
}
