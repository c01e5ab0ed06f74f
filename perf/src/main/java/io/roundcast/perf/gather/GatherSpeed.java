package io.roundcast.perf.gather;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.gather.GatherPlan;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.OnceAlgorithm;
import io.roundcast.schedulers.gather.PeriodicAlgorithm;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Both defaults on 5,000 sensors, with 8 classes and with none of the items merging. */
public final class GatherSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int sensors = quick ? 10 : 5_000;
        Scaling scaling = new Scaling(out);
        for (boolean merging : List.of(true, false)) {
            GatherProblem full = field(sensors, merging);
            GatherProblem tenth = field(sensors / 10, merging);
            String setting = sensors + " sensors, " + (merging ? "8 classes" : "a class per item");
            scaling.measure("once, " + setting, full, tenth, GatherSpeed::once);
            scaling.measure("periodic, " + setting, full, tenth, problem -> {
                GatherPlan plan = PeriodicAlgorithm.DEFAULT.solve(problem, 1);
                return String.format(Locale.ROOT, "%.0f slots, bound %.0f", plan.value(), plan.bound());
            });
        }
    }

    /** Deadlines grow with the field's width, and leave too little time to deliver everything. */
    private static GatherProblem field(int sensors, boolean merging) {
        return SensorField.draw(sensors, merging ? 8 : sensors, (int) (4 * Math.sqrt(sensors)), 1);
    }

    private static String once(GatherProblem problem) {
        GatherPlan plan = OnceAlgorithm.DEFAULT.solve(problem, 1);
        return String.format(Locale.ROOT, "weight %.0f, bound %.0f", plan.value(), plan.bound());
    }
}
