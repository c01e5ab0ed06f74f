package io.roundcast.perf.replicas;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.replicas.ReplicaAlgorithm;
import io.roundcast.schedulers.replicas.ReplicaPlan;
import io.roundcast.schedulers.replicas.Violations;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Chen's section 4.6: each algorithm's bill against the optimum, over 40 settings that vary one parameter at a time. */
public final class ReplicasPaper implements Study {
    private static final int INSTANCES = 5;
    private static final int USERS = 400;

    private record Trial(WebSite.Setting setting, double optimum, ReplicaPlan plan) {
        double violated() {
            return plan.violations().map(Violations::ratio).orElse(0.0);
        }

        /** The paper's normalized relative cost, which is the relative cost where nothing is violated. */
        double cost() {
            return plan.value() / optimum / (1 - violated());
        }
    }

    @Override
    public void run(PrintWriter out, boolean quick) {
        Map<ReplicaAlgorithm, List<Trial>> trials = new EnumMap<>(ReplicaAlgorithm.class);
        SplittableRandom random = new SplittableRandom(1);
        for (WebSite.Setting setting : settings(quick ? 9 : 1)) {
            for (int instance = 0; instance < (quick ? 1 : INSTANCES); instance++) {
                WebSite site = WebSite.generate(setting, quick ? 10 : USERS, random);
                double optimum = ReplicaAlgorithm.EXACT.solve(site.problem(), 1).value();
                for (ReplicaAlgorithm algorithm : ReplicaAlgorithm.values()) {
                    if (algorithm != ReplicaAlgorithm.EXACT) {
                        trials.computeIfAbsent(algorithm, unused -> new ArrayList<>())
                                .add(new Trial(setting, optimum, algorithm.solve(site.problem(), site.traffic(), 1)));
                    }
                }
            }
        }
        Table table = new Table(
                out,
                "Algorithm",
                "Median",
                "95th percentile",
                "Worst",
                "Median, replica under 50 MB",
                "Median, over 2 GB",
                "Median violation ratio",
                "Share billed below the optimum");
        trials.forEach((algorithm, all) -> table.row(
                algorithm.label(),
                quantile(all, Trial::cost, 0.5),
                quantile(all, Trial::cost, 0.95),
                quantile(all, Trial::cost, 1),
                quantile(where(all, trial -> trial.setting().replicaGb() < 0.05), Trial::cost, 0.5),
                quantile(where(all, trial -> trial.setting().replicaGb() > 2), Trial::cost, 0.5),
                String.format(Locale.ROOT, "%.1e", quantile(all, Trial::violated, 0.5)),
                (double) where(all, trial -> trial.plan().value() < trial.optimum() * (1 - 1e-6))
                                .size()
                        / all.size()));
        out.printf(
                Locale.ROOT,
                "%nThe optimal bill is at most %.2f in 80%% of the problems.%n",
                quantile(trials.getOrDefault(ReplicaAlgorithm.DEFAULT, List.of()), Trial::optimum, 0.8));
    }

    private static List<WebSite.Setting> settings(int stride) {
        List<WebSite.Setting> settings = new ArrayList<>();
        for (int step = 0; step < 10; step += stride) {
            settings.add(new WebSite.Setting(0.01 * Math.pow(10, step / 3.0), 5, 30, 20));
            settings.add(new WebSite.Setting(0.175, 5 + step, 30, 20));
            settings.add(new WebSite.Setting(0.175, 5, 20 + 4 * step, 20));
            settings.add(new WebSite.Setting(0.175, 5, 30, 20 + 28 * step / 9));
        }
        return settings;
    }

    private static List<Trial> where(List<Trial> trials, Predicate<Trial> test) {
        return trials.stream().filter(test).toList();
    }

    private static double quantile(List<Trial> trials, ToDoubleFunction<Trial> figure, double share) {
        double[] sorted = trials.stream().mapToDouble(figure).sorted().toArray();
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
