package io.roundcast.topology.placement;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StepTest {
    private static Situation situation(long storage, long budget, List<Holding> held) {
        PlacementSettings it = PlacementSettings.DEFAULTS;
        Placement standing = Situation.empty();
        standing.setHoldings(held);
        return new Situation(
                new PlacementSettings(
                        it.planner(),
                        it.algorithm(),
                        it.replan(),
                        it.margin(),
                        budget,
                        Map.of(),
                        Map.of(),
                        it.coded(),
                        it.staging(),
                        it.replicas()),
                List.of(Cache.of("a", storage), Cache.of("b", storage)),
                standing,
                Instant.EPOCH);
    }

    private static Holding plain(String cache, String object, long bytes) {
        return new Holding(cache, object, bytes, null, null);
    }

    @Test
    void whatIsNoLongerWantedStaysUntilItsRoomIsNeeded() {
        Situation situation =
                situation(30, 10, List.of(plain("a", "old", 10), plain("a", "older", 20), plain("gone", "x", 5)));

        Step step = Step.toward(List.of(plain("a", "new", 10), plain("a", "newer", 10)), situation);

        assertThat(step).isEqualTo(new Step(List.of(plain("a", "new", 10), plain("a", "old", 10)), 10));
        assertThat(situation.draft("", 0, null, step.holdings()).getEvict())
                .containsExactly(plain("a", "older", 20), plain("gone", "x", 5));
    }

    @Test
    void aRangeOfSymbolsChangesAtItsEndAndACopyOfAnotherSizeIsReplaced() {
        Situation situation = situation(
                99,
                99,
                List.of(new Holding("a", "f", 8L, 100L, 4L), new Holding("b", "f", 8L, 200L, 4L), plain("a", "p", 5)));

        Placement next = situation.draft(
                "",
                0,
                null,
                List.of(new Holding("a", "f", 12L, 100L, 6L), new Holding("b", "f", 2L, 200L, 1L), plain("a", "p", 6)));

        assertThat(next.getAdd()).containsExactly(new Holding("a", "f", 4L, 104L, 2L), plain("a", "p", 6));
        assertThat(next.getEvict()).containsExactly(new Holding("b", "f", 6L, 201L, 3L), plain("a", "p", 5));
    }

    @Test
    void stepsReachAnyTargetWithinStorageAndBudget() {
        Random random = new Random(5);
        List<Holding> held = List.of();
        for (int round = 0; round < 200; round++) {
            long storage = 20L + random.nextInt(30);
            List<Holding> wishes = random.ints(0, 40)
                    .distinct()
                    .limit(25)
                    .mapToObj(n -> plain(n % 2 == 0 ? "a" : "b", "o" + n, 1L + n % 9))
                    .toList();
            List<Holding> target = situation(storage, 0, wishes).surviving();
            for (int steps = 0; !Set.copyOf(held).equals(Set.copyOf(target)); steps++) {
                Situation situation = situation(storage, 12, held);
                held = Step.toward(target, situation).holdings();
                Placement next = situation.draft("", 0, null, held);
                assertThat(next.getAddedBytes()).isLessThanOrEqualTo(12);
                assertThat(next.getCaches()).allMatch(cache -> cache.getUsedBytes() <= storage);
                assertThat(steps).isLessThan(25);
            }
        }
    }
}
