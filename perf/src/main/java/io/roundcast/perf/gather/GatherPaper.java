package io.roundcast.perf.gather;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.gather.GatherPlan;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.OnceAlgorithm;
import io.roundcast.schedulers.gather.PeriodicAlgorithm;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's figures 5.9 and 5.10: every algorithm's value over the optimum, with 1 to 10 classes. */
public final class GatherPaper implements Study {
    private static final int MOST_CLASSES = 10;
    private static final int LONGEST_DEADLINE = 20;

    @Override
    public void run(PrintWriter out, boolean quick) {
        int sensors = quick ? 4 : 30;
        List<GatherProblem> small = fields(sensors, quick ? 1 : 5);
        compare(out, "One-shot, " + sensors + " sensors", small, OnceAlgorithm.values(), OnceAlgorithm::solve);
        for (int size : quick ? List.of(sensors) : List.of(sensors, 100)) {
            compare(
                    out,
                    "Periodic, " + size + " sensors",
                    fields(size, quick ? 1 : 50),
                    PeriodicAlgorithm.values(),
                    PeriodicAlgorithm::solve);
        }
    }

    private static List<GatherProblem> fields(int sensors, int trialsPerClassCount) {
        return IntStream.range(0, MOST_CLASSES * trialsPerClassCount)
                .mapToObj(trial -> SensorField.draw(sensors, 1 + trial % MOST_CLASSES, LONGEST_DEADLINE, trial))
                .toList();
    }

    /** The last algorithm of the table is the exact one. */
    private static <A extends Algorithm> void compare(
            PrintWriter out, String title, List<GatherProblem> problems, A[] algorithms, Solver<A> solver) {
        double[] optima = problems.stream()
                .mapToDouble(problem -> solver.solve(algorithms[algorithms.length - 1], problem, 1)
                        .value())
                .toArray();
        Table table = new Table(out, title, "Mean", "Median", "Worst", "Optimal", "1-3 classes", "8-10 classes");
        for (int at = 0; at < algorithms.length - 1; at++) {
            A algorithm = algorithms[at];
            List<GatherPlan> plans = IntStream.range(0, optima.length)
                    .mapToObj(trial -> solver.solve(algorithm, problems.get(trial), trial))
                    .toList();
            row(table, algorithm.label(), optima, trial -> plans.get(trial).value());
            if (at == 0) {
                row(table, "the bound", optima, trial -> plans.get(trial).bound());
            }
        }
    }

    private static void row(Table table, String name, double[] optima, IntToDoubleFunction values) {
        double[] ratios = new double[optima.length];
        Arrays.setAll(ratios, trial -> optima[trial] == 0 ? 1 : values.applyAsDouble(trial) / optima[trial]);
        double[] sorted = Arrays.stream(ratios).sorted().toArray();
        table.row(
                name,
                mean(ratios, 1, MOST_CLASSES),
                sorted[sorted.length / 2],
                sorted[0] < 1 ? sorted[0] : sorted[sorted.length - 1],
                100 * Arrays.stream(ratios).filter(ratio -> ratio == 1).count() / ratios.length + "%",
                mean(ratios, 1, 3),
                mean(ratios, 8, MOST_CLASSES));
    }

    private static double mean(double[] ratios, int fewestClasses, int mostClasses) {
        return IntStream.range(0, ratios.length)
                .filter(trial -> 1 + trial % MOST_CLASSES >= fewestClasses && 1 + trial % MOST_CLASSES <= mostClasses)
                .mapToDouble(trial -> ratios[trial])
                .average()
                .orElseThrow();
    }

    private interface Solver<A> {
        GatherPlan solve(A algorithm, GatherProblem problem, long seed);
    }
}
