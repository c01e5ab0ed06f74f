package io.roundcast.perf.broadcast;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Our two algorithms on 100,000 objects in 300,000 bundles, of every {@link Family}. */
public final class BroadcastSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int objects = quick ? 200 : 100_000;
        Scaling scaling = new Scaling(out);
        for (Family family : Family.values()) {
            BroadcastProblem full = family.draw(objects, 1);
            BroadcastProblem tenth = family.draw(objects / 10, 1);
            for (BroadcastAlgorithm algorithm : List.of(BroadcastAlgorithm.DEFAULT, BroadcastAlgorithm.PERIODIC)) {
                scaling.measure(family.label() + ": " + algorithm.label(), full, tenth, problem -> {
                    BroadcastPlan plan = algorithm.solve(problem, 1);
                    return String.format(Locale.ROOT, "%.3f of the bound", plan.value() / plan.bound());
                });
            }
        }
    }
}
