package io.roundcast.schedulers.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegroupingTest {
    private static final int ITEMS = 3000;

    @Test
    void overlappingBundlesWaitLessThanInMateOrderAndEveryItemKeepsItsRate() {
        Demand demand = Demand.of(overlapping());
        int[] repeats =
                IntStream.range(0, ITEMS).map(item -> item % 10 == 0 ? 2 : 1).toArray();

        int[] order = Regrouping.order(demand, repeats);

        assertThat(Arrays.stream(order).sorted().toArray())
                .isEqualTo(IntStream.range(0, ITEMS).toArray());
        assertThat(Arrays.stream(order).map(item -> -repeats[item]).toArray()).isSorted();
        assertThat(value(demand, repeats, order))
                .isLessThan(0.99 * value(demand, repeats, MateOrder.of(demand, repeats)));
    }

    @Test
    void aProblemLargeEnoughToRegroupHasATrueValueAndTheDefaultBeatsPeriodic() {
        BroadcastProblem problem = overlapping();

        BroadcastPlan periodic = BroadcastAlgorithm.PERIODIC.solve(problem, 1);
        BroadcastPlan best = BroadcastAlgorithm.DEFAULT.solve(problem, 1);

        assertThat(CycleEvaluator.evaluate(problem, best.cycle()).value())
                .isEqualTo(best.value())
                .isBetween(best.bound(), periodic.value());
        assertThat(periodic.value()).isLessThan(1.21 * periodic.bound());
    }

    @Test
    void pullsMeasureTheWaitThatTheEvaluatorDoes() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            Demand demand = Demand.of(Problems.small(random, 10, 1 + random.nextInt(12)))
                    .onAir();
            int[] repeats = random.ints(demand.items(), 1, 6).toArray();
            Lineup lineup = Lineup.spread(demand.packets, repeats, MateOrder.of(demand, repeats), random.nextInt(9));
            lineup.shift(0, random.nextDouble());
            int[] sequence = lineup.sequence();

            assertThat(new Pulls(demand, lineup, sequence).meanWait())
                    .isCloseTo(
                            CycleEvaluator.evaluate(demand, lineup.timeline(sequence))
                                    .meanWaitSlots(),
                            within(1e-9));
        }
    }

    private static double value(Demand demand, int[] repeats, int[] order) {
        Lineup lineup = Lineup.spread(demand.packets, repeats, order, 0);
        return Schedule.of(demand, lineup.timeline(lineup.sequence())).value();
    }

    private static BroadcastProblem overlapping() {
        Random random = new Random(1);
        return new BroadcastProblem(
                IntStream.range(0, ITEMS)
                        .mapToObj(item -> new Item("i" + item, 1))
                        .toList(),
                IntStream.rangeClosed(1, 3 * ITEMS)
                        .mapToObj(rank -> new Bundle(
                                random.ints(1 + random.nextInt(6), 0, ITEMS)
                                        .mapToObj(item -> "i" + item)
                                        .toList(),
                                1.0 / rank))
                        .toList());
    }
}
