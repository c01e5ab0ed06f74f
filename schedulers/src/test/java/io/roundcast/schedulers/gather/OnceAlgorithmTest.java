package io.roundcast.schedulers.gather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OnceAlgorithmTest {
    @Test
    void everyPlanKeepsTheRulesAndEveryBoundHoldsAgainstBruteForce() {
        for (int seed = 0; seed < 25; seed++) {
            GatherProblem problem = Problems.mixed(6, 1 + seed % 3, seed % 5, seed);
            Verifier verifier = new Verifier(problem);
            double optimum = verifier.mostWeight();
            for (OnceAlgorithm algorithm : OnceAlgorithm.values()) {
                GatherPlan plan = algorithm.solve(problem, seed);

                assertThat(optimum).isBetween(verifier.once(plan), plan.bound());
            }
            assertThat(OnceAlgorithm.EXACT.solve(problem, seed).value()).isEqualTo(optimum);
        }
    }

    @Test
    void theIntegerProgramFindsTheOptimumWithoutAGoodStart() {
        for (int seed = 0; seed < 15; seed++) {
            GatherProblem problem = Problems.mixed(6, 3, 3, seed);
            Hops hops = Hops.once(problem);
            if (hops.size() > 0) {
                int[] slots = ExactOnce.schedule(hops, new Timetable(hops).slots());

                assertThat(GatherEvaluator.delivered(problem, hops.table(slots)).stream()
                                .mapToDouble(Item::weight)
                                .sum())
                        .isEqualTo(new Verifier(problem).mostWeight());
            }
        }
    }

    @Test
    void theDefaultComesWithinFivePercentOfExactAndRepeats() {
        for (int seed = 0; seed < 4; seed++) {
            GatherProblem problem = Problems.mixed(14, 6, 20, seed);
            GatherPlan plan = OnceAlgorithm.DEFAULT.solve(problem, seed);
            double optimum = new Verifier(problem).once(OnceAlgorithm.EXACT.solve(problem, 0));

            assertThat(new Verifier(problem).once(plan)).isBetween(0.95 * optimum, optimum);
            assertThat(OnceAlgorithm.DEFAULT.solve(problem, seed)).isEqualTo(plan);
        }
    }

    @Test
    void thePapersRatiosHoldInEveryOrderWhereNothingMerges() {
        for (int seed = 0; seed < 20; seed++) {
            GatherProblem problem = Problems.raw(2 + seed % 7, seed);
            Verifier verifier = new Verifier(problem);
            double optimum = verifier.once(OnceAlgorithm.EXACT.solve(problem, seed));
            for (OnceAlgorithm algorithm : OnceAlgorithm.values()) {
                int ratio = algorithm.label().startsWith("independent-set")
                        ? verifier.height() * problem.items().size() + 1
                        : 2 * verifier.height() - 1;

                assertThat(ratio * verifier.once(algorithm.solve(problem, seed)))
                        .isGreaterThanOrEqualTo(optimum);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "INDEPENDENT_SET, urgent",
        "STRAIGHT_THROUGH, urgent",
        "INDEPENDENT_SET_WEIGHT, heavy",
        "STRAIGHT_THROUGH_WEIGHT, heavy",
        "INDEPENDENT_SET_DISTANCE, near",
        "STRAIGHT_THROUGH_DISTANCE, near"
    })
    void theOrderDecidesWhoSendsFirst(OnceAlgorithm algorithm, String first) {
        GatherProblem problem = new GatherProblem(
                "sink",
                Map.of("near", "sink", "urgent", "near", "heavy", "near"),
                List.of(),
                List.of(new DataClass("soon", 2), new DataClass("later", 9)),
                List.of(
                        new Item("a", "near", "later", 1),
                        new Item("b", "urgent", "soon", 1),
                        new Item("c", "heavy", "later", 5)));

        assertThat(algorithm.solve(problem, 1).slots().get(0))
                .extracting(Send::node)
                .containsExactly(first);
    }

    @Test
    void aDeepChainIsGatheredInOneSweepAndIsTooLargeForExact() {
        GatherProblem chain = Problems.chain(10_000);
        GatherPlan plan = OnceAlgorithm.DEFAULT.solve(chain, 1);

        assertThat(plan.delivered()).hasSize(10_000);
        assertThat(plan.slots()).hasSize(10_000);
        assertThatThrownBy(() -> OnceAlgorithm.EXACT.solve(chain, 1)).hasMessageStartingWith("items: too large");
    }

    @ParameterizedTest
    @EnumSource
    void aLoneSinkNeedsNoSlots(OnceAlgorithm algorithm) {
        assertThat(algorithm.solve(Problems.chain(0), 1))
                .isEqualTo(new GatherPlan(algorithm.label(), List.of(), 0, 0, List.of()));
    }
}
