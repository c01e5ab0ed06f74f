package io.roundcast.schedulers.broadcast;

import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.DEFAULT;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.FLAT;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.PERIODIC;
import static io.roundcast.schedulers.broadcast.Problems.bundle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapLimitsTest {
    @Test
    void equalGapsMayFillTheChannelAndNoMore() {
        assertThat(GapLimits.canBeMet(List.of(pin("a", 100_000, 100_003), pin("b", 3, 100_003))))
                .isTrue();
        assertThat(GapLimits.canBeMet(List.of(pin("a", 100_000, 100_003), pin("b", 4, 100_003))))
                .isFalse();
    }

    @Test
    void aFewShortGapsCostLittleMoreThanTheirLoad() {
        assertThat(GapLimits.canBeMet(List.of(pin("a", 30, 300), pin("b", 1, 70_000), pin("c", 89_000, 100_000))))
                .isTrue();
    }

    @Test
    void anyGapsThatTakeHalfTheChannelCanBeMet() {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            int count = 1 + random.nextInt(20);
            List<Item> items = random.ints(count, 1, 1 << (1 + random.nextInt(17)))
                    .mapToObj(packets -> pin("any", packets, 2 * count * packets + random.nextInt(3)))
                    .toList();

            assertThat(GapLimits.canBeMet(items)).as("%s", items).isTrue();
        }
    }

    @Test
    void limitsAreMetWhenPromisedAndRefusedOtherwise() {
        Random random = new Random(4);
        int promised = 0;
        for (int trial = 0; trial < 300; trial++) {
            BroadcastProblem free = Problems.small(random, 8, 1 + random.nextInt(30));
            int packets = Problems.packets(free);
            BroadcastProblem problem = Problems.limited(
                    free, item -> 1 + random.nextInt(random.nextBoolean() ? 2 * packets : 12 * packets));
            boolean canBeMet = GapLimits.canBeMet(problem.items());
            promised += canBeMet ? 1 : 0;
            for (BroadcastAlgorithm algorithm : List.of(DEFAULT, PERIODIC)) {
                if (canBeMet) {
                    assertMeetsLimits(problem, algorithm.solve(problem, 1));
                } else {
                    assertThatThrownBy(() -> algorithm.solve(problem, 1)).isInstanceOf(InvalidProblemException.class);
                }
            }
        }
        assertThat(promised).isBetween(100, 290);
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1.12", "0.5, 1.12", "0.9, 1.25"})
    void aSiteWithALongestWaitAndShortPinsStaysNearTheBound(double load, double ratio) {
        BroadcastProblem site = Problems.site(5, 600, 1);
        int longestWait = (int) (Problems.packets(site) / load);
        BroadcastProblem problem = Problems.limited(site, item -> item == 0 ? 900 : longestWait, pin("alert", 10, 300));

        for (BroadcastAlgorithm algorithm : List.of(DEFAULT, PERIODIC)) {
            BroadcastPlan plan = algorithm.solve(problem, 1);

            assertMeetsLimits(problem, plan);
            assertThat(plan.value()).isLessThan(ratio * plan.bound());
        }
    }

    @Test
    void aRefusalSaysHowMuchFasterTheChannelMustBe() {
        BroadcastProblem problem = new BroadcastProblem(List.of(pin("a", 150, 100), pin("b", 100, 100)), List.of());

        assertThatThrownBy(() -> DEFAULT.solve(problem, 1)).hasMessageContaining("2.50 times as fast");
        assertThatThrownBy(() -> LowerBound.of(problem)).hasMessageContaining("2.50 times as fast");
    }

    @Test
    void aBaselineThatBreaksALimitReportsABoundThatHoldsForIt() {
        BroadcastProblem problem =
                new BroadcastProblem(List.of(new Item("a", 100), pin("b", 3, 4)), List.of(bundle(1, "a")));

        BroadcastPlan flat = FLAT.solve(problem, 1);

        assertThat(flat.value()).isBetween(flat.bound(), LowerBound.of(problem).value());
    }

    private static void assertMeetsLimits(BroadcastProblem problem, BroadcastPlan plan) {
        Evaluation evaluation = CycleEvaluator.evaluate(problem, plan.cycle());
        for (int item = 0; item < problem.items().size(); item++) {
            assertThat(evaluation.longestGapSlots(item))
                    .isLessThanOrEqualTo(problem.items().get(item).longestGapSlots());
        }
        assertThat(plan.value())
                .isGreaterThanOrEqualTo(plan.bound())
                .isCloseTo(evaluation.value(), withinPercentage(1e-7));
    }

    private static Item pin(String id, int packets, int longestGapSlots) {
        return new Item(id, packets, 0, longestGapSlots);
    }
}
