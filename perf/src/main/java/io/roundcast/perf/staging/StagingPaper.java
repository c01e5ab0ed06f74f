package io.roundcast.perf.staging;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.staging.Layout;
import io.roundcast.schedulers.staging.LinearBound;
import io.roundcast.schedulers.staging.Node;
import io.roundcast.schedulers.staging.Occupation;
import io.roundcast.schedulers.staging.Overhead;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schedulers.staging.StagingEvaluator;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** The experiments of sections 2.5 to 2.8. The paper measures congestion in a network simulator; this counts crowding. */
public final class StagingPaper implements Study {
    private static final int TRIALS = 10;

    /** The default takes far longer than the others, so it runs on the first trial of each row. */
    private static final int DEFAULT_TRIALS = 1;

    private static final double HOP = 15;
    private static final double CLOSE_SITE = 20;

    private record Series(String name, ObjDoubleConsumer<Field> set, List<Number> values) {
        Series(String name, ObjDoubleConsumer<Field> set, Number... values) {
            this(name, set, List.of(values));
        }
    }

    private interface Row {
        void print(String series, String value, List<Layout> trials);
    }

    @Override
    public void run(PrintWriter out, boolean quick) {
        heuristics(out, quick);
        assistance(out, quick);
        occupation(out, quick);
        overhead(out, quick);
    }

    private static void heuristics(PrintWriter out, boolean quick) {
        out.println("Cost over the LP bound (2.5):");
        Table table = new Table(out, "Varied", "Value", "centralized", "distributed", "default");
        each(
                quick,
                Field.SIDE,
                (series, value, trials) -> {
                    double[] ratios = new double[3];
                    for (int trial = 0; trial < trials.size(); trial++) {
                        StagingProblem problem = trials.get(trial).problem();
                        double bound = LinearBound.of(problem);
                        ratios[0] += StagingAlgorithm.CENTRALIZED
                                        .solve(problem, trial)
                                        .value()
                                / bound
                                / trials.size();
                        ratios[1] += StagingAlgorithm.DISTRIBUTED
                                        .solve(problem, trial)
                                        .value()
                                / bound
                                / trials.size();
                        if (trial < DEFAULT_TRIALS) {
                            ratios[2] += StagingAlgorithm.DEFAULT
                                            .solve(problem, trial)
                                            .value()
                                    / bound
                                    / DEFAULT_TRIALS;
                        }
                    }
                    table.row(series, value, ratios[0], ratios[1], ratios[2]);
                },
                new Series("everything", (field, count) -> field.scaleTo((int) count), 30, 60, 120),
                new Series(
                        "everything but 100 nodes",
                        (field, count) -> {
                            field.scaleTo((int) count);
                            field.nodes = 100;
                        },
                        30,
                        120,
                        240),
                new Series("items", (field, count) -> field.items = (int) count, 20, 120, 240),
                new Series("request probability", (field, share) -> field.requestProbability = share, 0.05, 0.5, 0.9),
                new Series("largest item", (field, size) -> field.largestItem = (int) size, 2, 5, 20),
                new Series("alpha", (field, alpha) -> field.pushWeight = alpha, 0.1, 0.5, 0.9),
                new Series("side of the site", (field, side) -> field.site = side, 10, 20, 50));
    }

    private static void assistance(PrintWriter out, boolean quick) {
        for (double site : new double[] {Field.SIDE, CLOSE_SITE}) {
            out.println("\nThe LP bound with users' storage over that without (2.6), on a site of side " + site + ":");
            Table table = new Table(out, "Varied", "Value", "Ratio");
            each(
                    quick,
                    site,
                    (series, value, trials) -> table.row(
                            series,
                            value,
                            mean(
                                    trials,
                                    it -> LinearBound.of(it.problem())
                                            / LinearBound.of(unassisted(it).problem()))),
                    new Series("participation", (field, share) -> field.participation = share, 0.2, 0.5, 1),
                    new Series(
                            "everything",
                            (field, count) -> {
                                field.participation = 1;
                                field.scaleTo((int) count);
                            },
                            30,
                            90),
                    new Series(
                            "users' capacity",
                            (field, capacity) -> {
                                field.participation = 1;
                                field.userCapacity = (int) capacity;
                            },
                            20,
                            100));
        }
    }

    private static void occupation(PrintWriter out, boolean quick) {
        out.println("\nVirtual occupation with the distributed heuristic (2.7):");
        Table table = new Table(out, "Occupation", "Cost", "Most stored within a hop of a node");
        each(
                quick,
                CLOSE_SITE,
                (series, value, trials) -> table.row(
                        value, mean(trials, it -> distributed(it).value()), mean(trials, StagingPaper::crowding)),
                new Series("", (field, share) -> field.occupation = new Occupation(share, HOP), 0, 0.25, 0.5, 1));
    }

    private static void overhead(PrintWriter out, boolean quick) {
        out.println("\nOverhead of the distributed heuristic, in messages times distance (2.8):");
        Table table = new Table(out, "Varied", "Value", "Directed by sources", "Directed by centres");
        each(
                quick,
                CLOSE_SITE,
                (series, value, trials) -> table.row(
                        series,
                        value,
                        Math.round(mean(
                                trials, it -> Overhead.of(it, distributed(it)).sourceDirected())),
                        Math.round(mean(
                                trials, it -> Overhead.of(it, distributed(it)).centreDirected()))),
                new Series("users", (field, count) -> field.users = (int) count, 10, 20, 40),
                new Series(
                        "requests a user", (field, count) -> field.requestProbability = count / field.items, 1, 6, 24));
    }

    private static void each(boolean quick, double site, Row row, Series... all) {
        for (Series series : all) {
            for (Number value :
                    series.values().subList(0, quick ? 1 : series.values().size())) {
                Field field = new Field();
                field.site = site;
                series.set().accept(field, value.doubleValue());
                if (quick) {
                    field.items = 8;
                }
                row.print(
                        series.name(),
                        value.toString(),
                        LongStream.range(0, quick ? 1 : TRIALS)
                                .mapToObj(field::draw)
                                .toList());
            }
        }
    }

    private static double mean(List<Layout> trials, ToDoubleFunction<Layout> figure) {
        return trials.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static StagingPlan distributed(Layout layout) {
        return StagingAlgorithm.DISTRIBUTED.solve(layout.problem(), 1);
    }

    private static Layout unassisted(Layout layout) {
        List<Layout.User> users = layout.users().stream()
                .map(user -> new Layout.User(user.id(), user.position(), 0, user.items()))
                .toList();
        return new Layout(
                layout.pushWeight(), layout.occupation(), layout.nodes(), layout.sources(), users, layout.items());
    }

    private static double crowding(Layout layout) {
        Map<String, Long> loads =
                StagingEvaluator.loads(layout.problem(), distributed(layout).assignment());
        long most = 0;
        for (Node centre : layout.nodes()) {
            long near = layout.nodes().stream()
                    .filter(node -> node.position()
                                    .orElseThrow()
                                    .distanceTo(centre.position().orElseThrow())
                            <= HOP)
                    .mapToLong(node -> loads.getOrDefault(node.id(), 0L))
                    .sum();
            most = Math.max(most, near);
        }
        return (double) most;
    }
}
