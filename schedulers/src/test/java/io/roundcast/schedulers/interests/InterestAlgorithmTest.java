package io.roundcast.schedulers.interests;

import static io.roundcast.schedulers.interests.InterestAlgorithm.COMPLEX;
import static io.roundcast.schedulers.interests.InterestAlgorithm.DEFAULT;
import static io.roundcast.schedulers.interests.InterestAlgorithm.EXACT;
import static io.roundcast.schedulers.interests.InterestAlgorithm.LOCAL;
import static io.roundcast.schedulers.interests.InterestAlgorithm.ROUND_BASED;
import static io.roundcast.schedulers.interests.InterestAlgorithm.SIMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InterestAlgorithmTest {
    private static final double ROUNDING = 1e-6;
    private static final double[] NORMS = {1, 2, 3.5, Double.POSITIVE_INFINITY};

    private final SplittableRandom random = new SplittableRandom(6);

    @ParameterizedTest
    @CsvSource({"1, 0.6", "2, 1", "3, 1.1004117", "5000, 1.2", "Infinity, 1.2"})
    void rewardFallsWithDistanceInTheNormAndIsCapped(double norm, double reward) {
        InterestProblem problem = free(1, 10, norm, List.of(new Listener(Position.of(0, 0), 2)));
        Position pick = Position.of(3, -4);

        assertThat(InterestEvaluator.reward(problem, List.of(pick))).isCloseTo(reward, within(ROUNDING));
        assertThat(InterestEvaluator.reward(problem, List.of(pick, pick, pick, pick)))
                .isCloseTo(2, within(ROUNDING));
    }

    @Test
    void choicesFromACatalogKeepTheirGuarantees() {
        for (int draw = 0; draw < 40; draw++) {
            int picks = 1 + draw % 3;
            List<CatalogItem> items = catalog(9, 1 + draw % 5);
            InterestProblem problem =
                    new InterestProblem(picks, 3, NORMS[draw % 4], listeners(15, 1 + draw % 5), Optional.of(items));
            double optimum = bruteForce(
                    problem, items.stream().map(CatalogItem::position).toList());

            for (InterestAlgorithm algorithm : InterestAlgorithm.values()) {
                InterestPlan plan = checked(algorithm, problem, optimum);
                double ratio = switch (algorithm) {
                    case EXACT, DEFAULT -> 1;
                    case ROUND_BASED, LOCAL -> ratio(picks, picks);
                    case SIMPLE, COMPLEX -> 0;
                };
                assertThat(plan.value()).as("%s %d", algorithm, draw).isGreaterThan(ratio * optimum - ROUNDING);
                assertThat(plan.picks())
                        .map(pick -> new CatalogItem(pick.item().orElseThrow(), pick.position()))
                        .doesNotHaveDuplicates()
                        .isSubsetOf(items);
            }
        }
    }

    @Test
    void freeCentresKeepTheirGuaranteesAgainstAGrid() {
        List<Position> grid = IntStream.range(0, 121)
                .mapToObj(cell -> Position.of(0.4 * (cell % 11), 0.4 * Math.floorDiv(cell, 11)))
                .toList();
        for (int draw = 0; draw < 16; draw++) {
            InterestProblem problem = free(2, 1 + draw % 3, NORMS[draw % 4], listeners(8, 2));
            List<Position> own =
                    problem.listeners().stream().map(Listener::position).toList();
            double onListeners = bruteForce(problem, own);
            double best = Math.max(onListeners, bruteForce(problem, grid));

            for (InterestAlgorithm algorithm : InterestAlgorithm.values()) {
                // The total weight is at least the optimum, so this is the stronger claim.
                assertThat(checked(algorithm, problem, best).value())
                        .isGreaterThan(ratio(8, 2) * problem.totalWeight() - ROUNDING);
            }
            assertThat(EXACT.solve(problem, 1).value()).isCloseTo(onListeners, within(ROUNDING));
            assertThat(LOCAL.solve(problem, 1).value()).isGreaterThan(ratio(2, 2) * onListeners);
            assertThat(ROUND_BASED.solve(problem, 1).value()).isGreaterThan(ratio(2, 2) * best);
            assertThat(DEFAULT.solve(problem, 1).value()).isGreaterThan(0.995 * best);
        }
    }

    @Test
    void theDefaultFindsAMiddleThatNoListenerReachesFromAnother() {
        List<Listener> corners = IntStream.range(0, 16)
                .mapToObj(corner -> IntStream.range(0, 16).mapToDouble(axis -> axis == corner ? 1 : 0))
                .map(axes -> new Listener(Position.of(axes.toArray()), 1))
                .toList();
        InterestProblem problem = free(1, 1.4, 2, corners);

        assertThat(LOCAL.solve(problem, 1).value()).isEqualTo(1);
        assertThat(DEFAULT.solve(problem, 1).value()).isCloseTo(16 * (1 - Math.sqrt(15.0 / 16) / 1.4), within(1e-3));
    }

    @Test
    void complexLeavesTheListenersWhereThatPaysAndSimpleFollowsTheHeaviest() {
        List<Listener> listeners = Stream.of(Position.of(0, 0), Position.of(2, 0), Position.of(1, 1.7))
                .map(position -> new Listener(position, 1))
                .collect(ArrayList::new, ArrayList::add, ArrayList::addAll);
        listeners.add(new Listener(Position.of(50, 50), 1.5));
        InterestProblem problem = free(1, 4, 2, listeners);

        assertThat(SIMPLE.solve(problem, 1).positions()).containsExactly(Position.of(50, 50));
        assertThat(COMPLEX.solve(problem, 1).value())
                .isGreaterThan(LOCAL.solve(problem, 1).value() + 0.1);
    }

    @Test
    void aSampledAudienceIsServedAsWellAsByGreedyOnEveryone() {
        List<Listener> listeners = listeners(4_000, 2);
        InterestProblem free = free(3, 1, 2, listeners);
        InterestProblem listed = new InterestProblem(3, 4, 2, listeners, Optional.of(catalog(2_000, 2)));

        for (InterestProblem problem : List.of(free, listed)) {
            assertThat(DEFAULT.solve(problem, 1).value())
                    .isGreaterThan(0.99 * LOCAL.solve(problem, 1).value());
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsPickedThatAddsNothing(InterestAlgorithm algorithm) {
        Listener one = new Listener(Position.of(1), 2);
        List<CatalogItem> far = List.of(new CatalogItem("far", Position.of(9)));

        assertThat(List.of(
                        free(3, 1, 2, List.of()),
                        free(3, 1, 2, List.of(new Listener(Position.of(1), 0))),
                        new InterestProblem(3, 1, 2, List.of(), Optional.of(far)),
                        new InterestProblem(3, 1, 2, List.of(one), Optional.of(far)),
                        new InterestProblem(3, 1, 2, List.of(one), Optional.of(List.of()))))
                .allSatisfy(problem ->
                        assertThat(algorithm.solve(problem, 1).picks()).isEmpty());
        assertThat(algorithm.solve(free(3, 1, 2, List.of(one, one)), 1).picks())
                .containsExactly(new Pick(Optional.empty(), one.position(), 4));
    }

    @Test
    void aSeedGivesOnePlan() {
        InterestProblem problem = free(3, 1.5, 2, listeners(30, 3));
        InterestPlan first = DEFAULT.solve(problem, 7);

        assertThat(DEFAULT.solve(problem, 7)).isEqualTo(first);
    }

    @Test
    void exactRefusesALargeProblem() {
        assertThatThrownBy(() -> EXACT.solve(free(2, 1, 2, listeners(201, 2)), 1))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("users: exact takes at most 40000", "use the default");
    }

    private static InterestPlan checked(InterestAlgorithm algorithm, InterestProblem problem, double attainable) {
        InterestPlan plan = algorithm.solve(problem, 1);
        assertThat(plan.picks())
                .hasSizeLessThanOrEqualTo(problem.picks())
                .map(pick -> -(float) pick.reward())
                .isSorted();
        assertThat(plan.value()).isEqualTo(InterestEvaluator.reward(problem, plan.positions()));
        assertThat(plan.bound().orElseThrow()).isGreaterThan(attainable - ROUNDING);
        return plan;
    }

    private static double ratio(int parts, int picks) {
        return 1 - Math.pow(1 - 1.0 / parts, picks);
    }

    private static double bruteForce(InterestProblem problem, List<Position> sites) {
        return bestExtension(problem, sites, List.of());
    }

    private static double bestExtension(InterestProblem problem, List<Position> sites, List<Position> chosen) {
        double best = InterestEvaluator.reward(problem, chosen);
        for (int site = 0; site < sites.size() && chosen.size() < problem.picks(); site++) {
            List<Position> more = new ArrayList<>(chosen);
            more.add(sites.get(site));
            int next = problem.catalog().isPresent() ? site + 1 : site;
            best = Math.max(best, bestExtension(problem, sites.subList(next, sites.size()), more));
        }
        return best;
    }

    private static InterestProblem free(int picks, double radius, double norm, List<Listener> listeners) {
        return new InterestProblem(picks, radius, norm, listeners, Optional.empty());
    }

    private List<Listener> listeners(int count, int dimensions) {
        return IntStream.range(0, count)
                .mapToObj(listener -> new Listener(anywhere(dimensions), random.nextInt(1, 6)))
                .toList();
    }

    private List<CatalogItem> catalog(int count, int dimensions) {
        return IntStream.range(0, count)
                .mapToObj(item -> new CatalogItem("i" + item, anywhere(dimensions)))
                .toList();
    }

    private Position anywhere(int dimensions) {
        return Position.of(random.doubles(dimensions, 0, 4).toArray());
    }
}
