package io.roundcast.perf.helpers;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.helpers.HelperAlgorithm;
import io.roundcast.schedulers.helpers.HelperPlan;
import io.roundcast.schedulers.helpers.HelperProblem;
import io.roundcast.schedulers.helpers.HelperProblem.Device;
import io.roundcast.schedulers.helpers.Welfare;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** The default on a million devices and 8,000 channels, with six subscriptions and five spare places each. */
public final class HelpersSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int devices = quick ? 1000 : 1_000_000;
        int channels = quick ? 200 : 8000;
        List<Device> full = new Podcasts(devices, channels, 2.0 / 3, 6).draw(5, 1);
        List<Device> tenth = new Podcasts(devices / 10, channels / 10, 2.0 / 3, 6).draw(5, 1);
        Scaling scaling = new Scaling(out);
        scaling.measure("batteries ignored", problem(full, 0), problem(tenth, 0), HelpersSpeed::solve);
        scaling.measure("with the battery term", problem(full, 0.01), problem(tenth, 0.01), HelpersSpeed::solve);
    }

    private static HelperProblem problem(List<Device> devices, double batteryWeight) {
        return new HelperProblem(100, 1, 0.5, Welfare.USER, devices, batteryWeight);
    }

    private static String solve(HelperProblem problem) {
        HelperPlan plan = HelperAlgorithm.DEFAULT.solve(problem, 1);
        int helps =
                plan.channels().stream().mapToInt(HelperPlan.Channel::helpers).sum();
        return String.format(Locale.ROOT, "%d helps, value %.4f", helps, plan.value());
    }
}
