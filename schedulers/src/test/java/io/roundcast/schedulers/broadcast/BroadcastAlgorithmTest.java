package io.roundcast.schedulers.broadcast;

import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.DEFAULT;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.FLAT;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.PERIODIC;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.POWER_OF_TWO;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.RANDOMIZED;
import static io.roundcast.schedulers.broadcast.BroadcastAlgorithm.SQUARE_ROOT;
import static io.roundcast.schedulers.broadcast.Problems.bundle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BroadcastAlgorithmTest {
    @ParameterizedTest
    @EnumSource
    void airsAllThatIsWantedAndReportsItsTrueValue(BroadcastAlgorithm algorithm) {
        for (BroadcastProblem problem : smallProblems(60)) {
            BroadcastPlan plan = algorithm.solve(problem, 1);

            assertThat(Algorithm.named(BroadcastAlgorithm.class, plan.algorithm()))
                    .contains(algorithm);
            assertThat(plan.bound()).isEqualTo(LowerBound.of(problem).value());
            assertThat(plan.value())
                    .isFinite()
                    .isGreaterThanOrEqualTo(plan.bound())
                    .isCloseTo(CycleEvaluator.evaluate(problem, plan.cycle()).value(), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theSameProblemAndSeedGiveTheSamePlan(BroadcastAlgorithm algorithm) {
        assertThat(algorithm.solve(Problems.site(1, 40, 1), 7)).isEqualTo(algorithm.solve(Problems.site(1, 40, 1), 7));
    }

    @ParameterizedTest
    @EnumSource
    void anItemAirsOnlyIfItIsInABundleOrHasALimit(BroadcastAlgorithm algorithm) {
        List<Item> items = List.of(
                new Item("unused", Integer.MAX_VALUE), new Item("pin", 2, 0, 50), new Item("a", 3), new Item("b", 1));
        BroadcastProblem problem = new BroadcastProblem(items, List.of(bundle(1, "a"), bundle(0, "b")));

        assertThat(algorithm.solve(problem, 1).cycle().runs())
                .extracting(Run::item)
                .contains(1, 2, 3)
                .doesNotContain(0);
        assertThat(algorithm
                        .solve(new BroadcastProblem(items, List.of()), 1)
                        .cycle()
                        .runs())
                .extracting(Run::item)
                .contains(1)
                .doesNotContain(0, 2, 3);
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyProblemHasAnEmptyCycle(BroadcastAlgorithm algorithm) {
        BroadcastProblem empty = new BroadcastProblem(List.of(), List.of());

        BroadcastPlan plan = algorithm.solve(empty, 1);

        assertThat(plan).isEqualTo(new BroadcastPlan(algorithm.label(), new Cycle(List.of()), List.of(), 0, 0));
        assertThat(CycleEvaluator.evaluate(empty, plan.cycle()).value()).isZero();
        assertThat(LowerBound.of(empty).value()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void extremeWeightsAndCostsStillGiveACycle(BroadcastAlgorithm algorithm) {
        BroadcastProblem weights = new BroadcastProblem(
                List.of(new Item("a", 1), new Item("b", 2), new Item("c", 1)),
                List.of(bundle(1e308, "a"), bundle(1e308, "b"), bundle(1e-300, "c")));
        BroadcastProblem costs =
                new BroadcastProblem(List.of(new Item("a", 3, 1e18, Item.NO_GAP_LIMIT)), List.of(bundle(1, "a")));

        for (BroadcastProblem problem : List.of(weights, costs)) {
            BroadcastPlan plan = algorithm.solve(problem, 1);

            assertThat(plan.value()).isFinite().isGreaterThanOrEqualTo(plan.bound());
        }
    }

    @Test
    void onlyMorePacketsThanACycleHoldsAreRefused() {
        List<Bundle> bundles = List.of(bundle(1, "a"), bundle(9, "b"));
        Item large = new Item("a", Cycle.MOST_SLOTS - 1);

        assertThat(DEFAULT.solve(new BroadcastProblem(List.of(large, new Item("b", 1)), bundles), 1)
                        .cycle()
                        .slots())
                .isEqualTo(Cycle.MOST_SLOTS);
        assertThatThrownBy(() -> DEFAULT.solve(new BroadcastProblem(List.of(large, new Item("b", 2)), bundles), 1))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("16777217 packets");
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "POWER_OF_TWO", "PERIODIC"})
    void periodicRunsDescribeExactlyTheCycle(BroadcastAlgorithm algorithm) {
        for (BroadcastProblem problem : smallProblems(100)) {
            BroadcastPlan plan = algorithm.solve(problem, 1);

            assertThat(new SlotBySlot(problem, plan.cycle()).isDescribedBy(plan.periodicRuns()))
                    .as("%s", problem)
                    .isTrue();
        }
    }

    @Test
    void powerOfTwoIsWithinFourTimesTheBound() {
        for (BroadcastProblem problem : smallProblems(300)) {
            BroadcastPlan plan = POWER_OF_TWO.solve(problem, 1);

            assertThat(plan.value()).isLessThanOrEqualTo(4 * plan.bound());
            assertThat(plan.periodicRuns()).allMatch(run -> Integer.bitCount(run.periodSlots()) == 1);
        }
    }

    @Test
    void randomizedWaitsAsACouponCollectorDoesAndFollowsItsSeed() {
        // Example 2 of the paper, with 3 bundles of 2 items: the expected wait is (1 + 1/2) * 6.
        List<Item> items = Stream.of("a", "b", "c", "d", "e", "f")
                .map(id -> new Item(id, 1))
                .toList();
        BroadcastProblem problem =
                new BroadcastProblem(items, List.of(bundle(1, "a", "b"), bundle(1, "c", "d"), bundle(1, "e", "f")));

        assertThat(RANDOMIZED.solve(problem, 1).value()).isCloseTo(9, withinPercentage(5));
        assertThat(RANDOMIZED.solve(problem, 1).cycle())
                .isNotEqualTo(RANDOMIZED.solve(problem, 2).cycle());
    }

    @Test
    void theDefaultIsNeverWorseThanFlatSquareRootOrPeriodic() {
        for (BroadcastProblem problem : smallProblems(200)) {
            double value = DEFAULT.solve(problem, 1).value();

            assertThat(List.of(FLAT, SQUARE_ROOT, PERIODIC))
                    .allMatch(other -> value <= other.solve(problem, 1).value());
        }
    }

    @Test
    void inThePapersFirstExampleTheSquareRootRuleIsMisledByTheSharedItems() {
        int size = 100;
        List<String> core =
                IntStream.range(0, size).mapToObj(index -> "a" + index).toList();
        List<String> own =
                IntStream.range(0, size).mapToObj(index -> "b" + index).toList();
        BroadcastProblem problem = new BroadcastProblem(
                Stream.concat(core.stream(), own.stream())
                        .map(id -> new Item(id, 1))
                        .toList(),
                own.stream()
                        .map(id -> new Bundle(
                                Stream.concat(core.stream(), Stream.of(id)).toList(), 1))
                        .toList());

        assertThat(LowerBound.of(problem).value()).isCloseTo(0.5 + size, withinPercentage(0.02));
        assertThat(DEFAULT.solve(problem, 1).value()).isLessThan(2 * size);
        assertThat(SQUARE_ROOT.solve(problem, 1).value()).isGreaterThan(0.4 * size * Math.sqrt(size));
    }

    @Test
    void onASiteOursAreNearTheBoundAndPeriodicKeepsMostItemsWhole() {
        BroadcastProblem site = Problems.site(6, 800, 0.8);

        BroadcastPlan periodic = PERIODIC.solve(site, 1);

        assertThat(periodic.value()).isLessThan(1.12 * periodic.bound());
        assertThat(periodic.periodicRuns()).hasSizeLessThan(site.items().size() * 11 / 10);
        assertThat(DEFAULT.solve(site, 1).value()).isLessThan(0.99 * periodic.value());
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "PERIODIC"})
    void aCostlyItemAirsAmongIdleSlots(BroadcastAlgorithm algorithm) {
        BroadcastProblem problem =
                new BroadcastProblem(List.of(new Item("a", 1, 50, Item.NO_GAP_LIMIT)), List.of(bundle(1, "a")));

        BroadcastPlan plan = algorithm.solve(problem, 1);

        assertThat(plan.cycle().runs()).extracting(Run::item).contains(Run.IDLE);
        assertThat(plan.value()).isCloseTo(10.5, withinPercentage(0.1));
    }

    @Test
    void periodicDoesNotFillWhatAFreeItemLeavesWithACostlyOne() {
        BroadcastProblem problem = new BroadcastProblem(
                List.of(new Item("free", 7), new Item("costly", 3, 1e5, Item.NO_GAP_LIMIT)),
                List.of(bundle(1e4, "free"), bundle(1, "costly")));

        BroadcastPlan plan = PERIODIC.solve(problem, 1);

        assertThat(plan.value()).isLessThan(1.5 * plan.bound());
    }

    private static List<BroadcastProblem> smallProblems(int count) {
        Random random = new Random(count);
        return Stream.generate(() -> Problems.small(random, 10, 1 + random.nextInt(12)))
                .limit(count)
                .toList();
    }
}
