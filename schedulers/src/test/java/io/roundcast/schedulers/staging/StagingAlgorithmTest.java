package io.roundcast.schedulers.staging;

import static io.roundcast.schedulers.staging.StagingAlgorithm.CENTRALIZED;
import static io.roundcast.schedulers.staging.StagingAlgorithm.DEFAULT;
import static io.roundcast.schedulers.staging.StagingAlgorithm.DISTRIBUTED;
import static io.roundcast.schedulers.staging.StagingAlgorithm.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StagingAlgorithmTest {
    /** The one verifier, which shares no code with the solvers. */
    private static StagingPlan verified(StagingAlgorithm algorithm, StagingProblem problem) {
        StagingPlan plan = algorithm.solve(problem, 1);
        Map<String, Long> used = new HashMap<>();
        double cost = 0;
        assertThat(plan.assignment()).hasSize(problem.items().size());
        for (Item item : problem.items()) {
            Option chosen = item.options().stream()
                    .filter(option -> option.node().equals(plan.assignment().get(item.id())))
                    .findFirst()
                    .orElseThrow();
            used.merge(chosen.node(), chosen.size(), Long::sum);
            cost += chosen.cost();
        }
        problem.nodes()
                .forEach(node -> assertThat(used.getOrDefault(node.id(), 0L)).isLessThanOrEqualTo(node.capacity()));
        assertThat(plan.value()).isCloseTo(cost, within(1e-9 * cost)).isGreaterThanOrEqualTo(plan.bound());
        return plan;
    }

    /** The capacities are exactly those of a random assignment, whose options are the smaller the dearer. */
    private static StagingProblem planted(int nodes, int items, long unit, boolean withSource, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] capacity = new long[nodes];
        List<Item> drawn = new ArrayList<>();
        while (drawn.size() < items) {
            List<Option> options = new ArrayList<>();
            for (int node = 0; node < nodes; node++) {
                long size = random.nextLong(unit, 40 * unit);
                options.add(new Option("n" + node, size, 50.0 * unit - size + random.nextDouble(10.0 * unit)));
            }
            int one = random.nextInt(nodes);
            int other = random.nextInt(nodes);
            int host = options.get(one).size() < options.get(other).size() ? one : other;
            capacity[host] += options.get(host).size();
            if (withSource) {
                options.add(new Option("source", 0, 70.0 * unit));
            }
            drawn.add(new Item("i" + drawn.size(), options));
        }
        List<Node> all = new ArrayList<>(List.of(new Node("source", 0)));
        IntStream.range(0, nodes).forEach(node -> all.add(new Node("n" + node, capacity[node])));
        return new StagingProblem(all, drawn);
    }

    /** Items of these sizes, and two nodes of which the first is cheaper. */
    private static StagingProblem twoNodes(long capacity, long... sizes) {
        return new StagingProblem(
                List.of(new Node("a", capacity), new Node("b", capacity)),
                IntStream.range(0, sizes.length)
                        .mapToObj(at -> new Item(
                                "i" + at, List.of(new Option("a", sizes[at], 1), new Option("b", sizes[at], 2))))
                        .toList());
    }

    @Test
    void theDefaultIsNearTheOptimumAndNoBoundPassesIt() {
        for (int seed = 0; seed < 16; seed++) {
            boolean withSource = seed % 2 == 0;
            StagingProblem problem =
                    planted(2 + seed % 3, 6 + seed / 2, seed % 4 < 2 ? 1 : 1_000_000_000, withSource, seed);
            StagingPlan exact = verified(EXACT, problem);
            StagingPlan ours = verified(DEFAULT, problem);

            assertThat(exact.optimal()).isTrue();
            assertThat(ours.value()).as("seed " + seed).isBetween(exact.value() * (1 - 1e-9), exact.value() * 1.015);
            assertThat(ours.bound()).isBetween(0.995 * LinearBound.of(problem), exact.value() * (1 + 1e-9));
            assertThat(DEFAULT.solve(problem, 1)).isEqualTo(ours);
            if (withSource) {
                assertThat(verified(CENTRALIZED, problem).value()).isGreaterThanOrEqualTo(ours.value());
                assertThat(verified(DISTRIBUTED, problem).value()).isGreaterThanOrEqualTo(ours.bound());
            }
        }
    }

    @Test
    void theDefaultFillsEveryNodeToTheLastUnitIfItMust() {
        for (int seed = 0; seed < 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            long[] capacity = new long[6];
            List<Item> items = new ArrayList<>();
            while (items.size() < 30) {
                long size = random.nextLong(5, 60);
                capacity[items.size() % 6] += size;
                items.add(new Item(
                        "i" + items.size(),
                        IntStream.range(0, 6)
                                .mapToObj(node -> new Option("n" + node, size, random.nextInt(100)))
                                .toList()));
            }
            List<Node> nodes = IntStream.range(0, 6)
                    .mapToObj(node -> new Node("n" + node, capacity[node]))
                    .toList();

            verified(DEFAULT, new StagingProblem(nodes, items));
        }
    }

    @Test
    void theGreedyMissesAPackingThatTheDefaultFinds() {
        StagingProblem problem = twoNodes(10, 4, 4, 6, 6);

        assertThat(verified(DEFAULT, problem).value()).isEqualTo(6);
        assertThatThrownBy(() -> CENTRALIZED.solve(problem, 1))
                .hasMessageContainingAll("item 'i3'", "one may exist", "default");
    }

    @Test
    void theCentralizedGreedyServesTheDearestItemFirst() {
        StagingProblem problem = new StagingProblem(
                List.of(new Node("near", 1), new Node("source", 2)),
                List.of(
                        new Item("cheap", List.of(new Option("near", 1, 1), new Option("source", 1, 100))),
                        new Item("dear", List.of(new Option("near", 1, 5), new Option("source", 1, 6)))));

        assertThat(verified(CENTRALIZED, problem).value()).isEqualTo(105);
        assertThat(verified(DEFAULT, problem).value()).isEqualTo(7);
    }

    @ParameterizedTest
    @EnumSource
    void whatCannotFitIsProvenSoAndNamed(StagingAlgorithm algorithm) {
        assertThatThrownBy(() -> algorithm.solve(twoNodes(10, 3, 11), 1))
                .hasMessageStartingWith("item 'i1' cannot fit");
        assertThatThrownBy(() -> algorithm.solve(twoNodes(10, 7, 7, 7), 1))
                .isInstanceOfSatisfying(
                        NoRoomException.class, it -> assertThat(it.isProven()).isTrue());
        assertThatThrownBy(() -> algorithm.solve(twoNodes(10, 6, 6, 6), 1))
                .isInstanceOfSatisfying(
                        NoRoomException.class, it -> assertThat(it.isProven()).isEqualTo(algorithm == EXACT));
    }

    @Test
    void pricesProveThatOneNodeIsOverbookedThoughAnotherHasRoom() {
        List<Item> items = new ArrayList<>(twoNodes(10, 7, 7, 7).items());
        items.add(new Item("apart", List.of(new Option("c", 1, 1))));
        StagingProblem problem =
                new StagingProblem(List.of(new Node("a", 10), new Node("b", 10), new Node("c", 100)), items);

        assertThatThrownBy(() -> DEFAULT.solve(problem, 1)).hasMessageContaining("cannot fit beside the others");
    }

    @ParameterizedTest
    @EnumSource
    void emptyAndWeightlessProblemsAreSolved(StagingAlgorithm algorithm) {
        assertThat(verified(algorithm, new StagingProblem(List.of(), List.of())).optimal())
                .isTrue();
        assertThat(verified(algorithm, twoNodes(0, 0, 0)).value()).isEqualTo(2);
        assertThat(verified(algorithm, twoNodes(Long.MAX_VALUE, 1L << 59, 1L << 59))
                        .value())
                .isEqualTo(2);
    }

    @Test
    void exactRefusesALargeProblem() {
        assertThatThrownBy(() -> EXACT.solve(twoNodes(1, new long[10_001]), 1)).hasMessageContaining("at most 20000");
    }

    /** A user at 0, nodes at 1, 2 and 5, and two sources at 20. */
    private static Layout line(double occupation, String secondSource, long userCapacity) {
        return new Layout(
                0.2,
                new Occupation(occupation, 1),
                IntStream.of(1, 2, 5)
                        .mapToObj(x -> new Node("n" + x, 10, Optional.of(new Point(x, 0))))
                        .toList(),
                List.of(new Layout.Source("s", new Point(20, 0)), new Layout.Source("t", new Point(20, 0))),
                List.of(new Layout.User("u", new Point(0, 0), userCapacity, List.of("x", "y"))),
                List.of(
                        new Layout.Data("x", 10, Optional.of("s")),
                        new Layout.Data("y", 10, Optional.of(secondSource))));
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "CENTRALIZED", "DISTRIBUTED"})
    void occupationKeepsOnlyOtherSourcesOffANeighbour(StagingAlgorithm algorithm) {
        assertThat(verified(algorithm, line(0, "t", 0).problem()).assignment().values())
                .containsExactlyInAnyOrder("n1", "n2");
        assertThat(verified(algorithm, line(0.5, "t", 0).problem()).assignment().values())
                .containsExactlyInAnyOrder("n1", "n5");
        assertThat(verified(algorithm, line(0.5, "s", 0).problem()).assignment().values())
                .containsExactlyInAnyOrder("n1", "n2");
    }

    @Test
    void aUserPullsFromItsOwnStorageForNothing() {
        double atNode = 10 * (0.2 * 19 + 0.8 * 1);
        double atUser = 10 * 0.2 * 20;

        assertThat(verified(DEFAULT, line(0, "t", 10).problem()).value()).isCloseTo(atNode + atUser, within(1e-9));
    }

    @Test
    void overheadCountsARefusalButNoRequestForRoomThatTheSourceFilledItself() {
        Layout two = line(0, "t", 0);
        Layout one = line(0, "s", 0);
        int fetches = 1 + 2;

        assertThat(Overhead.of(two, verified(DISTRIBUTED, two.problem())))
                .isEqualTo(new Overhead(2 * (fetches + 19 + 19 + 18 + 2 * 20), 2 * (fetches + 1 + 2 * (1 + 19))));
        assertThat(Overhead.of(one, verified(DISTRIBUTED, one.problem())))
                .isEqualTo(new Overhead(2 * (fetches + 19 + 18 + 20), 2 * (fetches + 1 + 1 + 19)));
    }
}
