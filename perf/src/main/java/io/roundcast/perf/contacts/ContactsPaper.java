package io.roundcast.perf.contacts;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.contacts.ContactAlgorithm;
import io.roundcast.schedulers.contacts.ContactPlan;
import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.RateChange;
import io.roundcast.schedulers.contacts.Station;
import io.roundcast.schedulers.contacts.TimeIndexedLp;
import io.roundcast.schedulers.contacts.VaryingBandwidth;
import io.roundcast.schedulers.contacts.WeightCurve;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The experiments of Chen's sections 3.5 and 3.6, on generated traffic. Each figure is a mean over seeded problems. */
public final class ContactsPaper implements Study {
    private static final List<ContactAlgorithm> ALGORITHMS = Arrays.stream(ContactAlgorithm.values())
            .filter(ContactAlgorithm::isGeneral)
            .toList();
    private static final int LARGEST_ITEM = 50;
    private static final int SLOTS_AT_ONE_RATE = 10;

    private int seeds;
    private int clients;

    @Override
    public void run(PrintWriter out, boolean quick) {
        seeds = quick ? 1 : 3;
        clients = quick ? 6 : 200;
        WeightCurve.Shape constant = WeightCurve.Shape.CONSTANT;
        Table patterns = table(out, "Share of the bound, by traffic and number of jobs (figure 3.5)", "Traffic");
        for (Traffic traffic : Traffic.values()) {
            for (int jobs : List.of(clients / 2, 2 * clients)) {
                shares(
                        patterns,
                        traffic.label() + ", " + jobs,
                        seed -> traffic.problem(jobs, LARGEST_ITEM, constant, seed));
            }
        }
        Table sizes = table(out, "Share of the bound, by largest item (figure 3.6)", "Slots");
        for (int largest : List.of(10, 50, 150)) {
            shares(
                    sizes,
                    String.valueOf(largest),
                    seed -> Traffic.RANDOM_WAYPOINT.problem(clients, largest, constant, seed));
        }
        Table curves = table(out, "Share of the bound, by weight curve (figure 3.11)", "Curve");
        for (WeightCurve.Shape shape : WeightCurve.Shape.values()) {
            if (shape != constant) {
                shares(
                        curves,
                        shape.label(),
                        seed -> Traffic.RANDOM_WAYPOINT.problem(clients, LARGEST_ITEM, shape, seed));
            }
        }
        Table estimates = table(out, "Weight delivered at a true mean rate of 0.5 (figure 3.9)", "Estimate");
        for (double estimate : List.of(0.2, 0.4, 0.5, 0.6, 0.8)) {
            row(estimates, String.valueOf(estimate), (algorithm, seed) -> delivered(algorithm, estimate, seed));
        }
        Table bounds = new Table(out, "Traffic", "Simplex", "The answers' bound");
        for (Traffic traffic : Traffic.values()) {
            ContactProblem problem = traffic.problem(clients / 2, LARGEST_ITEM, WeightCurve.Shape.DECREASING, 1);
            bounds.row(
                    traffic.label(),
                    TimeIndexedLp.bound(problem).orElseThrow(),
                    ContactAlgorithm.TWO_PHASE.solve(problem, 1).bound());
        }
    }

    private static Table table(PrintWriter out, String title, String firstHeading) {
        out.println("\n" + title);
        return new Table(
                out,
                Stream.concat(Stream.of(firstHeading), ALGORITHMS.stream().map(ContactAlgorithm::label))
                        .toArray(String[]::new));
    }

    private void shares(Table table, String name, Function<Integer, ContactProblem> problems) {
        List<ContactProblem> drawn =
                IntStream.range(0, seeds).mapToObj(problems::apply).toList();
        row(table, name, (algorithm, seed) -> {
            ContactPlan plan = algorithm.solve(drawn.get(seed), seed);
            return plan.bound() == 0 ? 1 : plan.value() / plan.bound();
        });
    }

    private void row(Table table, String name, ToDoubleBiFunction<ContactAlgorithm, Integer> figure) {
        List<Object> cells = new ArrayList<>(List.of(name));
        for (ContactAlgorithm algorithm : ALGORITHMS) {
            cells.add(IntStream.range(0, seeds)
                    .mapToDouble(seed -> figure.applyAsDouble(algorithm, seed))
                    .average()
                    .orElseThrow());
        }
        table.row(cells.toArray());
    }

    /** Rates are normal with mean 0.5 and deviation 0.2, held within [0.1, 1]. */
    private double delivered(ContactAlgorithm algorithm, double estimate, int seed) {
        ContactProblem problem =
                Traffic.RANDOM_WAYPOINT.problem(clients, LARGEST_ITEM / 2, WeightCurve.Shape.CONSTANT, seed);
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, List<RateChange>> rates = new LinkedHashMap<>();
        for (Station station : problem.stations()) {
            List<RateChange> changes = new ArrayList<>();
            for (int slot = 0; slot < Traffic.HORIZON; slot += SLOTS_AT_ONE_RATE) {
                changes.add(new RateChange(slot, Math.max(0.1, Math.min(1, random.nextGaussian(0.5, 0.2)))));
            }
            rates.put(station.id(), changes);
        }
        return new VaryingBandwidth(estimate, rates)
                .play(problem, algorithm, seed)
                .value();
    }
}
