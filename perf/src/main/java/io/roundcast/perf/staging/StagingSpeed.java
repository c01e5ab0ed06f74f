package io.roundcast.perf.staging;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import java.io.PrintWriter;
import java.util.Locale;

/** Times the default on a large mission and on a large tight assignment, and on a tenth of their items. */
public final class StagingSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int items = quick ? 20 : 2_000;
        int nodes = quick ? 3 : 250;
        Scaling scaling = new Scaling(out);
        scaling.measure(
                "A mission of " + items + " items, " + nodes + " nodes",
                mission(items, nodes),
                mission(items / 10, nodes),
                StagingSpeed::solve);
        int tight = quick ? 2 : 20;
        scaling.measure(
                "Type D, " + items + " items, " + tight + " nodes",
                AssignmentType.D.draw(tight, items, 1),
                AssignmentType.D.draw(tight, items / 10, 1),
                StagingSpeed::solve);
    }

    private static StagingProblem mission(int items, int nodes) {
        Field field = new Field();
        field.items = items;
        field.nodes = nodes;
        return field.draw(1).problem();
    }

    private static String solve(StagingProblem problem) {
        StagingPlan plan = StagingAlgorithm.DEFAULT.solve(problem, 1);
        return String.format(Locale.ROOT, "%.4f of the bound", plan.value() / plan.bound());
    }
}
