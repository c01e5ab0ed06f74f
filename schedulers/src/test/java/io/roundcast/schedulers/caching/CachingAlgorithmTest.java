package io.roundcast.schedulers.caching;

import static io.roundcast.schedulers.caching.CachingAlgorithm.BANDWIDTH_BLIND;
import static io.roundcast.schedulers.caching.CachingAlgorithm.DEFAULT;
import static io.roundcast.schedulers.caching.CachingAlgorithm.EXACT;
import static io.roundcast.schedulers.caching.CachingAlgorithm.FACILITY_LOCATION;
import static io.roundcast.schedulers.caching.CachingAlgorithm.MOST_POPULAR;
import static io.roundcast.schedulers.caching.CachingProblem.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import io.roundcast.schedulers.caching.CachingProblem.User;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CachingAlgorithmTest {
    private static CachingProblem random(long seed, int caches, int files, int users, int largestFile) {
        Random random = new Random(seed);
        List<Cell> cells = IntStream.range(0, caches)
                .mapToObj(at -> new Cell(
                        "c" + at,
                        random.nextInt(2 + largestFile * files / 3),
                        random.nextInt(5) == 0 ? UNLIMITED : random.nextInt(5 * users * files / caches / 2)))
                .toList();
        List<User> askers = IntStream.range(0, users)
                .mapToObj(at -> new User(
                        "u" + at,
                        cells.stream()
                                .filter(cell -> random.nextBoolean())
                                .map(Cell::id)
                                .toList(),
                        amounts(random, files, 0, 9)))
                .toList();
        return new CachingProblem(cells, askers, amounts(random, files, 1, largestFile));
    }

    private static Map<String, Long> amounts(Random random, int files, long least, long most) {
        Map<String, Long> amounts = new TreeMap<>();
        IntStream.range(0, files).forEach(file -> amounts.put("f" + file, random.nextLong(least, most + 1)));
        return amounts;
    }

    private static long served(CachingAlgorithm algorithm, CachingProblem problem) {
        return Verifier.verify(problem, algorithm.solve(problem, 1));
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, 11", "EXACT, 11", "FACILITY_LOCATION, 11", "MOST_POPULAR, 10", "BANDWIDTH_BLIND, 7"})
    void thePapersExampleServesElevenOfThirteenAndSevenWhenBlind(CachingAlgorithm algorithm, long value) {
        CachingProblem example = new CachingProblem(
                List.of(new Cell("narrow", 1, 5), new Cell("wide", 1, 10)),
                List.of(
                        new User("west", List.of("narrow"), Map.of("rare", 1L)),
                        new User("east", List.of("wide"), Map.of("rare", 2L)),
                        new User("between", List.of("narrow", "wide"), Map.of("popular", 10L))),
                Map.of());

        assertThat(served(algorithm, example)).isEqualTo(value);
    }

    @Test
    void exactAndTheReductionFindWhatTryingEveryPlacementFindsAndNoBoundIsBelowIt() {
        for (int seed = 0; seed < 24; seed++) {
            boolean oneSize = seed % 2 == 0;
            CachingProblem problem = random(seed, 3, 4, 5, oneSize ? 1 : 3);
            long optimum = Verifier.optimum(problem);
            long relaxed = LpBound.of(problem, LpBound.MOST_LINKS).orElseThrow();

            assertThat(relaxed).isGreaterThanOrEqualTo(optimum);
            for (CachingAlgorithm algorithm : CachingAlgorithm.values()) {
                CachingPlan plan = algorithm.solve(problem, seed);
                boolean optimal = algorithm == EXACT || (oneSize && algorithm == FACILITY_LOCATION);
                assertThat(Verifier.verify(problem, plan)).isBetween(optimal ? optimum : 0, optimum);
                assertThat(plan.bound()).isGreaterThanOrEqualTo(algorithm == EXACT ? optimum : relaxed);
            }
        }
    }

    @Test
    void theDefaultIsWithinTwoPercentOfExactAndNoWorseThanTheBaselines() {
        for (int seed = 0; seed < 6; seed++) {
            CachingProblem problem = random(seed, 5, 9, 6, 1 + seed % 2 * 4);
            long value = served(DEFAULT, problem);
            long optimum = served(EXACT, problem);

            assertThat((double) value).isBetween(0.98 * (double) optimum, (double) optimum);
            assertThat(value)
                    .isGreaterThanOrEqualTo(served(MOST_POPULAR, problem))
                    .isGreaterThanOrEqualTo(served(BANDWIDTH_BLIND, problem));
        }
    }

    @Test
    void withoutLimitsOnBandwidthTheBlindGreedyServesHalfTheOptimum() {
        for (int seed = 0; seed < 10; seed++) {
            CachingProblem drawn = random(seed, 3, 4, 5, 1);
            CachingProblem problem = new CachingProblem(
                    drawn.caches().stream()
                            .map(cell -> new Cell(cell.id(), cell.storage(), UNLIMITED))
                            .toList(),
                    drawn.users(),
                    Map.of());

            assertThat(2 * served(BANDWIDTH_BLIND, problem)).isGreaterThanOrEqualTo(Verifier.optimum(problem));
        }
    }

    @Test
    void theSameSeedGivesTheSamePlan() {
        CachingProblem problem = random(3, 4, 6, 5, 3);

        assertThat(DEFAULT.solve(problem, 7)).isEqualTo(DEFAULT.solve(random(3, 4, 6, 5, 3), 7));
    }

    @ParameterizedTest
    @EnumSource
    void whereNothingCanBeServedThePlanIsEmpty(CachingAlgorithm algorithm) {
        User user = new User("u", List.of("full", "mute", "mute"), Map.of("f", 3L, "unwanted", 0L));
        for (CachingProblem problem : List.of(
                new CachingProblem(List.of(), List.of(), Map.of()),
                new CachingProblem(List.of(new Cell("full", 0, 9), new Cell("mute", 9, 0)), List.of(user), Map.of()))) {
            assertThat(served(algorithm, problem)).isZero();
            assertThat(algorithm.solve(problem, 1).bound()).isZero();
        }
    }

    @Test
    void aProblemTooLargeForExactIsRefusedButRoundedByTheReduction() {
        CachingProblem problem = random(1, 6, 40, 100, 1);

        assertThatThrownBy(() -> EXACT.solve(problem, 1))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll("too large for exact", "use the default");
        assertThat(LpBound.of(problem, LpBound.QUICK_LINKS)).isEmpty();
        assertThat(served(FACILITY_LOCATION, problem)).isGreaterThan(served(MOST_POPULAR, problem));
    }
}
