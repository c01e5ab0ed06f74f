package io.roundcast.perf.interests;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.interests.InterestAlgorithm;
import io.roundcast.schedulers.interests.InterestPlan;
import io.roundcast.schedulers.interests.InterestProblem;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Table I and Figures 4 to 9 of the paper. It does not say how its exhaustive optimum over free centres was found, so
 * the ratios here are to the best reward of any algorithm. A last table compares choices from a catalog with the optimum.
 */
public final class InterestsPaper implements Study {
    private static final List<InterestAlgorithm> COMPARED = List.of(
            InterestAlgorithm.ROUND_BASED,
            InterestAlgorithm.LOCAL,
            InterestAlgorithm.SIMPLE,
            InterestAlgorithm.COMPLEX,
            InterestAlgorithm.DEFAULT);

    @Override
    public void run(PrintWriter out, boolean quick) {
        int draws = quick ? 1 : 5;
        example(out, quick ? 1 : 20);
        Table ratios = table(out, "Share of the best found");
        for (int[] space : new int[][] {{2, 2}, {2, 1}, {3, 1}}) {
            int most = quick ? 8 : space[0] == 2 ? 40 : 160;
            for (int heaviest : new int[] {5, 1}) {
                String name = space[0] + "-D, " + space[1] + "-norm, weights " + (heaviest == 1 ? "1" : "1 to 5");
                List<InterestProblem> problems = settings(space[0], space[1], most, heaviest, draws);
                row(
                        ratios,
                        name,
                        (quick ? problems.subList(0, 2) : problems).stream().map(InterestsPaper::shares));
            }
        }
        catalogs(out, quick ? 1 : 20, quick ? 10 : 40);
    }

    private static void example(PrintWriter out, int draws) {
        row(
                table(out, "Reward"),
                "40 listeners, 4 picks, radius 1.5",
                Stream.iterate(0, seed -> seed < draws, seed -> seed + 1)
                        .map(seed -> new Crowd(2, seed).listeners(40, 5))
                        .map(listeners -> rewards(new InterestProblem(4, 1.5, 2, listeners, Optional.empty()))));
    }

    private static List<InterestProblem> settings(int dimensions, int norm, int most, int heaviest, int draws) {
        Crowd crowd = new Crowd(dimensions, 1);
        List<InterestProblem> problems = new ArrayList<>();
        for (int listeners : new int[] {most / 4, most}) {
            for (int picks : new int[] {2, 4}) {
                for (int draw = 0; draw < 3 * draws; draw++) {
                    double radius = 1 + 0.5 * (draw % 3);
                    problems.add(new InterestProblem(
                            picks, radius, norm, crowd.listeners(listeners, heaviest), Optional.empty()));
                }
            }
        }
        return problems;
    }

    private static void catalogs(PrintWriter out, int draws, int listeners) {
        Crowd crowd = new Crowd(3, 1);
        List<double[]> shares = new ArrayList<>();
        double bounds = 0;
        for (int draw = 0; draw < draws; draw++) {
            InterestProblem problem =
                    new InterestProblem(4, 2, 2, crowd.listeners(listeners, 5), Optional.of(crowd.catalog(30)));
            double optimum = InterestAlgorithm.EXACT.solve(problem, 1).value();
            shares.add(over(rewards(problem), optimum));
            InterestPlan plan = InterestAlgorithm.LOCAL.solve(problem, 1);
            bounds += plan.bound().orElseThrow() / optimum;
        }
        row(table(out, "Share of the optimum"), listeners + " listeners, 4 of 30 items", shares.stream());
        new Table(out, "Bound over the optimum").row(bounds / draws);
    }

    private static double[] rewards(InterestProblem problem) {
        return COMPARED.stream()
                .mapToDouble(algorithm -> algorithm.solve(problem, 1).value())
                .toArray();
    }

    private static double[] shares(InterestProblem problem) {
        double[] rewards = rewards(problem);
        return over(rewards, Arrays.stream(rewards).max().orElseThrow());
    }

    private static double[] over(double[] rewards, double reference) {
        return Arrays.stream(rewards).map(reward -> reward / reference).toArray();
    }

    private static Table table(PrintWriter out, String measure) {
        return new Table(
                out,
                Stream.concat(Stream.of(measure), COMPARED.stream().map(InterestAlgorithm::label))
                        .toArray(String[]::new));
    }

    /** Prints each algorithm's mean. */
    private static void row(Table table, String name, Stream<double[]> results) {
        List<double[]> all = results.toList();
        Object[] cells = new Object[1 + COMPARED.size()];
        Arrays.setAll(
                cells,
                column -> column == 0
                        ? name
                        : all.stream().mapToDouble(one -> one[column - 1]).sum() / all.size());
        table.row(cells);
    }
}
