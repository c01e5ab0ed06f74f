package io.roundcast.perf.helpers;

import static io.roundcast.schedulers.helpers.HelperAlgorithm.DEFAULT;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.METROPOLIS;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.METROPOLIS_ESTIMATED;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.PRIORITY;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.TOP_POPULAR;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.UNIFORM;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.helpers.HelperAlgorithm;
import io.roundcast.schedulers.helpers.HelperPlan;
import io.roundcast.schedulers.helpers.HelperProblem;
import io.roundcast.schedulers.helpers.WaterFilling;
import io.roundcast.schedulers.helpers.Welfare;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The paper's figures 8 and 9, on Metropolis-Hastings, and 6, on the optimum against the heuristics. */
public final class HelpersPaper implements Study {
    private static final int HOURS_PER_DAY = 24;

    @Override
    public void run(PrintWriter out, boolean quick) {
        out.println("The value at the end of a run over the optimum; the worst of the seeds.");
        Table table = new Table(
                out,
                "Devices, channels",
                "Zipf",
                "Welfare",
                "metropolis",
                "metropolis-estimated",
                "priority",
                "uniform",
                "top-popular");
        for (int[] size : quick ? new int[][] {{8, 8}} : new int[][] {{20, 20}, {200, 100}}) {
            for (double zipf : new double[] {2.0 / 3, 1}) {
                for (Welfare welfare : Welfare.values()) {
                    converge(table, new Podcasts(size[0], size[1], zipf, 3), welfare, quick ? 1 : 3);
                }
            }
        }
        out.println("\nHours until half of a channel's subscribers have it, by subscription.");
        compare(out, quick ? new Podcasts(200, 50, 2.0 / 3, 6) : new Podcasts(50_000, 8000, 2.0 / 3, 6));
    }

    private static void converge(Table table, Podcasts podcasts, Welfare welfare, int seeds) {
        List<Object> row = new ArrayList<>(List.of(
                podcasts.devices() + ", " + podcasts.channels(),
                String.format(Locale.ROOT, "%.2f", podcasts.zipf()),
                welfare.name().toLowerCase(Locale.ROOT)));
        for (HelperAlgorithm algorithm : List.of(METROPOLIS, METROPOLIS_ESTIMATED, PRIORITY, UNIFORM, TOP_POPULAR)) {
            row.add(IntStream.rangeClosed(1, seeds)
                    .mapToDouble(seed -> {
                        HelperProblem problem = new HelperProblem(100, 1, 0.5, welfare, podcasts.draw(3, seed), 0);
                        return algorithm.solve(problem, seed).value()
                                / DEFAULT.solve(problem, seed).value();
                    })
                    .max()
                    .orElseThrow());
        }
        table.row(row.toArray());
    }

    private static void compare(PrintWriter out, Podcasts podcasts) {
        Table table = new Table(out, "Spare", "Water-filling", "default", "uniform", "top-popular");
        for (int spare : new int[] {0, 1, 5, 20}) {
            HelperProblem problem = new HelperProblem(100, 1, 0.5, Welfare.USER, podcasts.draw(spare, 1), 0);
            table.row(
                    spare,
                    HOURS_PER_DAY * WaterFilling.bound(problem),
                    hours(DEFAULT.solve(problem, 1)),
                    hours(UNIFORM.solve(problem, 1)),
                    hours(TOP_POPULAR.solve(problem, 1)));
        }
    }

    private static double hours(HelperPlan plan) {
        return HOURS_PER_DAY * plan.value();
    }
}
