package io.roundcast.schedulers.broadcast;

import static io.roundcast.schedulers.broadcast.Problems.bundle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CycleEvaluatorTest {
    private static final BroadcastProblem TWO_ITEMS = new BroadcastProblem(
            List.of(new Item("a", 1, 5, Item.NO_GAP_LIMIT), new Item("b", 2)),
            List.of(bundle(3, "a"), bundle(1, "a", "b")));

    @Test
    void aCycleWorkedByHandHasItsWaitsGapsAndCost() {
        // a b0 b1 a -
        Cycle cycle = new Cycle(List.of(new Run(0, 0, 1), new Run(1, 0, 2), new Run(0, 0, 1), new Run(Run.IDLE, 0, 1)));

        Evaluation evaluation = CycleEvaluator.evaluate(TWO_ITEMS, cycle);

        assertThat(evaluation.bundleWaitSlots(0)).isEqualTo((1 + 3 + 2 + 1 + 2) / 5.0);
        assertThat(evaluation.bundleWaitSlots(1)).isEqualTo((3 + 3 + 5 + 5 + 4) / 5.0);
        assertThat(evaluation.meanWaitSlots()).isCloseTo(2.35, within(1e-12));
        assertThat(evaluation.value()).isCloseTo(2.35 + 2, within(1e-12));
        assertThat(evaluation.meanGapSlots(0)).isEqualTo(2.5);
        assertThat(evaluation.longestGapSlots(0)).isEqualTo(3);
    }

    @Test
    void agreesWithTheDefinitionOnCyclesOfOverlappingFragments() {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            BroadcastProblem problem = Problems.small(random, 5, 6);
            Cycle cycle = fragments(problem, random);
            SlotBySlot expected = new SlotBySlot(problem, cycle);

            Evaluation evaluation = CycleEvaluator.evaluate(problem, cycle);

            assertThat(evaluation.value()).as("trial %d", trial).isCloseTo(expected.value(), within(1e-9));
            for (int item = 0; item < problem.items().size(); item++) {
                assertThat(evaluation.longestGapSlots(item)).isEqualTo(expected.longestGap(item));
            }
        }
    }

    @Test
    void aBundleWithAPacketThatNeverAirsWaitsForever() {
        Evaluation evaluation =
                CycleEvaluator.evaluate(TWO_ITEMS, new Cycle(List.of(new Run(0, 0, 1), new Run(1, 1, 1))));

        assertThat(evaluation.bundleWaitSlots(0)).isEqualTo(1.5);
        assertThat(evaluation.bundleWaitSlots(1)).isInfinite();
        assertThat(evaluation.value()).isInfinite();
        assertThat(evaluation.meanGapSlots(1)).isInfinite();
        assertThat(evaluation.longestGapSlots(1)).isEqualTo(Item.NO_GAP_LIMIT);
    }

    @Test
    void aCycleWithPacketsThatTheProblemLacksIsRefused() {
        assertThatThrownBy(() -> CycleEvaluator.evaluate(TWO_ITEMS, new Cycle(List.of(new Run(1, 1, 2)))))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith("cycle[0]: ");
    }

    private static Cycle fragments(BroadcastProblem problem, Random random) {
        List<Run> runs = new ArrayList<>();
        runs.add(new Run(Run.IDLE, 0, 1 + random.nextInt(3)));
        for (int item = 0; item < problem.items().size(); item++) {
            int packets = problem.items().get(item).packets();
            int cut = random.nextInt(packets);
            runs.add(new Run(item, cut, packets - cut));
            runs.add(new Run(item, 0, cut + 1));
            for (int extra = random.nextInt(8); extra > 0; extra--) {
                int first = random.nextInt(packets);
                runs.add(new Run(item, first, 1 + random.nextInt(packets - first)));
            }
        }
        Collections.shuffle(runs, random);
        return new Cycle(runs);
    }
}
