package io.roundcast.perf.staging;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.staging.LinearBound;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import java.io.PrintWriter;

/** The default on tight assignment problems, where no item can stay at a source. */
public final class StagingTight implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        Table table = new Table(out, "Type", "Nodes", "Items", "Cost", "Over the bound, %", "Bound / LP bound");
        int[][] shapes =
                quick ? new int[][] {{3, 20}} : new int[][] {{5, 100}, {10, 100}, {20, 100}, {20, 200}, {20, 400}};
        for (AssignmentType type : AssignmentType.values()) {
            for (int[] shape : shapes) {
                StagingProblem problem = type.draw(shape[0], shape[1], 1);
                StagingPlan plan = StagingAlgorithm.DEFAULT.solve(problem, 1);
                table.row(
                        type,
                        shape[0],
                        shape[1],
                        Math.round(plan.value()),
                        100 * (plan.value() / plan.bound() - 1),
                        plan.bound() / LinearBound.of(problem));
            }
        }
    }
}
