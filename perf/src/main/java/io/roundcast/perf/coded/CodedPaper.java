package io.roundcast.perf.coded;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.coded.CodedAlgorithm;
import io.roundcast.schedulers.coded.CodedPlan;
import io.roundcast.schedulers.coded.CodedProblem;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;

/** The paper's Figure 3, by storage and by shape of popularity; then by movement, and a case small enough for exact. */
public final class CodedPaper implements Study {
    private static final double STAY = 0.3;

    @Override
    public void run(PrintWriter out, boolean quick) {
        Table table = new Table(
                out,
                "Storage",
                "Shape",
                "Stay",
                "most-popular",
                "knapsack",
                "default",
                "Bound",
                "Gain of knapsack",
                "Gain of default");
        for (Campus campus : quick ? List.of(new Campus(4, 20, 3, 0.05, 1, STAY)) : settings()) {
            CodedProblem problem = campus.problem(0, 1);
            double plain = CodedAlgorithm.MOST_POPULAR.solve(problem, 1).value();
            double knapsack = CodedAlgorithm.KNAPSACK.solve(problem, 1).value();
            CodedPlan ours = CodedAlgorithm.DEFAULT.solve(problem, 1);
            table.row(
                    percent(campus.storageShare()),
                    String.valueOf(campus.shape()),
                    String.valueOf(campus.stay()),
                    plain,
                    knapsack,
                    ours.value(),
                    ours.bound(),
                    percent(knapsack / plain - 1),
                    percent(ours.value() / plain - 1));
        }
        Table small = new Table(out, "4 caches, 10 files: stay", "most-popular", "knapsack", "default", "exact");
        for (double stay : quick ? List.<Double>of() : List.of(0.1, STAY, 0.6)) {
            CodedProblem problem = new Campus(4, 10, 3, 0.2, 1, stay).problem(0, 1);
            small.row(
                    String.valueOf(stay),
                    CodedAlgorithm.MOST_POPULAR.solve(problem, 1).value(),
                    CodedAlgorithm.KNAPSACK.solve(problem, 1).value(),
                    CodedAlgorithm.DEFAULT.solve(problem, 1).value(),
                    CodedAlgorithm.EXACT.solve(problem, 1).value());
        }
    }

    private static List<Campus> settings() {
        return Stream.of(
                        Stream.of(0.01, 0.05, 0.1).map(storage -> paper(storage, 1, STAY)),
                        Stream.of(0.5, 1.5, 2.0).map(shape -> paper(0.05, shape, STAY)),
                        Stream.of(0.1, 0.6, 0.9).map(stay -> paper(0.05, 1, stay)))
                .flatMap(settings -> settings)
                .toList();
    }

    private static Campus paper(double storageShare, double shape, double stay) {
        return new Campus(623, 100, 3, storageShare, shape, stay);
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
