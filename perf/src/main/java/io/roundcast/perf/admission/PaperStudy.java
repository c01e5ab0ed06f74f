package io.roundcast.perf.admission;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import io.roundcast.schedulers.admission.AdmissionEvaluator;
import io.roundcast.schedulers.admission.AdmissionPlan;
import io.roundcast.schedulers.admission.AdmissionProblem;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Resource;
import io.roundcast.schedulers.admission.ResourceLoad;
import io.roundcast.schedulers.admission.Task;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The series of Chen's 6.5: 10 tasks, 5 to 10 resources, and profit relative to the sample-average bound. */
public final class PaperStudy implements Study {
    private static final int TASKS = 10;
    private static final int PROBLEMS = 12;
    /** The paper leaves its α open, and the results depend on it. */
    private static final double[] ALPHAS = {0.1, 0.2, 0.3};

    private record Series(String name, double overflow, List<Demand> demands) {}

    private static final List<Series> SERIES = List.of(
            new Series("Poisson", 0.15, List.of(Demand.POISSON)),
            new Series("Poisson", 0.10, List.of(Demand.POISSON)),
            new Series("Bernoulli", 0.15, List.of(Demand.BERNOULLI)),
            new Series("Exponential", 0.15, List.of(Demand.EXPONENTIAL)),
            new Series("Mixed", 0.15, List.of(Demand.POISSON, Demand.BERNOULLI, Demand.EXPONENTIAL)));

    private static final List<AdmissionAlgorithm> METHODS = List.of(
            AdmissionAlgorithm.MEAN,
            AdmissionAlgorithm.BERNOULLI,
            AdmissionAlgorithm.D_TO_1,
            AdmissionAlgorithm.D_TO_D,
            AdmissionAlgorithm.POISSON,
            AdmissionAlgorithm.RELAXED,
            AdmissionAlgorithm.DEFAULT,
            AdmissionAlgorithm.EXACT);

    @Override
    public void run(PrintWriter out, boolean quick) {
        out.println(
                "Each cell: mean profit over the sample-average bound (the highest overflow of any resource, in %).");
        Table table = new Table(
                out,
                Stream.concat(
                                Stream.of("Demand", "Limit, %", "α"),
                                METHODS.stream().map(AdmissionAlgorithm::label))
                        .toArray(String[]::new));
        for (Series series : SERIES) {
            for (double alpha : quick ? new double[] {ALPHAS[0]} : ALPHAS) {
                table.row(row(series, alpha, quick ? 1 : PROBLEMS));
            }
        }
    }

    private static Object[] row(Series series, double alpha, int problems) {
        double[] profits = new double[METHODS.size()];
        double[] overflows = new double[METHODS.size()];
        for (int seed = 0; seed < problems; seed++) {
            AdmissionProblem problem = problem(series, alpha, seed);
            double bound = AdmissionAlgorithm.SAMPLE_AVERAGE
                    .solve(problem, seed)
                    .sampleAverageBound()
                    .orElseThrow();
            for (int method = 0; method < METHODS.size(); method++) {
                AdmissionPlan plan = METHODS.get(method).solve(problem, seed);
                profits[method] += (bound > 0 ? plan.value() / bound : 1) / problems;
                for (ResourceLoad load :
                        AdmissionEvaluator.evaluate(problem, plan.admitted()).loads()) {
                    overflows[method] = Math.max(overflows[method], load.overflow());
                }
            }
        }
        List<Object> cells =
                new ArrayList<>(List.of(series.name(), Math.round(100 * series.overflow()), String.valueOf(alpha)));
        for (int method = 0; method < METHODS.size(); method++) {
            cells.add(String.format(Locale.ROOT, "%.2f (%.0f)", profits[method], 100 * overflows[method]));
        }
        return cells.toArray();
    }

    private static AdmissionProblem problem(Series series, double alpha, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int families = series.demands().size();
        List<Resource> resources = IntStream.range(0, families > 1 ? 9 : 5 + seed % 6)
                .mapToObj(at -> new Resource("r" + at, random.nextDouble(2, 10)))
                .toList();
        List<Task> tasks = new ArrayList<>();
        for (int task = 0; task < TASKS; task++) {
            Map<String, Law> demand = new HashMap<>();
            for (int at = 0; at < resources.size(); at++) {
                double mean = alpha * random.nextDouble(1, resources.get(at).capacity());
                demand.put(
                        resources.get(at).id(),
                        series.demands().get(at % families).withMean(mean, random));
            }
            tasks.add(new Task("t" + task, random.nextDouble(1, 10), demand));
        }
        return new AdmissionProblem(series.overflow(), resources, tasks);
    }
}
