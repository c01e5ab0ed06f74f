package io.roundcast.schedulers.broadcast;

import static io.roundcast.schedulers.broadcast.Problems.bundle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LowerBoundTest {
    private static final int LONGEST_CYCLE_TRIED = 6;

    @Test
    void noShortCycleBeatsItWhateverTheCostsAndLimits() {
        Random random = new Random(2);
        int feasible = 0;
        for (int trial = 0; trial < 80; trial++) {
            BroadcastProblem free = Problems.small(random, 3, trial % 10 == 0 ? 2 : 1);
            BroadcastProblem problem =
                    Problems.limited(free, item -> random.nextInt(3) == 0 ? 2 + random.nextInt(4) : Item.NO_GAP_LIMIT);
            double best = bestExtension(Demand.of(problem), new ArrayList<>());
            if (Double.isFinite(best)) {
                assertThat(LowerBound.of(problem).value())
                        .as("%s", problem)
                        .isPositive()
                        .isLessThanOrEqualTo(best);
                feasible++;
            }
        }
        assertThat(feasible).isGreaterThan(50);
    }

    @Test
    void withoutSharedItemsItIsTheSquareRootRule() {
        BroadcastProblem problem = new BroadcastProblem(
                List.of(new Item("a", 4), new Item("b", 9)), List.of(bundle(16, "a"), bundle(9, "b")));

        assertThat(LowerBound.of(problem).value()).isCloseTo(0.5 + Math.pow(0.8 * 2 + 0.6 * 3, 2) / 2, within(1e-6));
    }

    @Test
    void aCostlyItemIsBoundedAtThePeriodThatBalancesCostAndWait() {
        BroadcastProblem problem =
                new BroadcastProblem(List.of(new Item("a", 1, 50, Item.NO_GAP_LIMIT)), List.of(bundle(1, "a")));

        assertThat(LowerBound.of(problem).value()).isCloseTo(0.5 + 10 / 2.0 + 50 / 10.0, within(1e-6));
    }

    @Test
    void aPinThatTakesHalfTheChannelDoublesThePeriodOfTheRest() {
        BroadcastProblem problem =
                new BroadcastProblem(List.of(new Item("a", 10), new Item("pin", 1, 0, 2)), List.of(bundle(1, "a")));

        assertThat(LowerBound.of(problem).value()).isCloseTo(0.5 + 20 / 2.0, within(1e-6));
    }

    /** The least value of any short cycle that starts with these slots and meets the limits. */
    private static double bestExtension(Demand demand, List<Run> slots) {
        Evaluation evaluation = CycleEvaluator.evaluate(demand, Timeline.of(new Cycle(slots)));
        double best = evaluation.meets(demand.gapLimits) ? evaluation.value() : Double.POSITIVE_INFINITY;
        for (int item = Run.IDLE; item < demand.items() && slots.size() < LONGEST_CYCLE_TRIED; item++) {
            for (int packet = 0; packet < (item == Run.IDLE ? 1 : demand.packets[item]); packet++) {
                slots.add(new Run(item, packet, 1));
                best = Math.min(best, bestExtension(demand, slots));
                slots.remove(slots.size() - 1);
            }
        }
        return best;
    }
}
