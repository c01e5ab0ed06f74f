package io.roundcast.schedulers.replicas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReplicaAlgorithmTest {
    private static final Site ORIGIN = new Site("origin", 0, 0, 1);

    /** Prices are coarse, so that ties and zeros are common, and every other problem has whole costs. */
    private static ReplicaProblem random(long seed, int sites, int users, int inReach) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = seed % 2 == 0 ? 1 : 0.13;
        Cloud cloud = new Cloud(
                "s0",
                random.nextInt(1, 4),
                random.nextInt(3),
                IntStream.range(0, sites)
                        .mapToObj(site -> new Site(
                                "s" + site,
                                unit * random.nextInt(20),
                                unit * random.nextInt(3),
                                unit * random.nextInt(8)))
                        .toList());
        int mostGb = random.nextInt(1, 8);
        return new ReplicaProblem(
                cloud,
                IntStream.range(0, users)
                        .mapToObj(user -> new User(
                                "u" + user,
                                random.nextInt(mostGb),
                                random.ints(inReach, 0, sites)
                                        .mapToObj(site -> "s" + site)
                                        .toList()))
                        .toList());
    }

    private static ReplicaProblem problem(double updateRate, List<Site> sites, User... users) {
        return new ReplicaProblem(new Cloud("origin", 1, updateRate, sites), List.of(users));
    }

    @Test
    void everyAlgorithmIsFeasibleAndExactAndTheDefaultMatchAnExhaustiveSearch() {
        for (long seed = 0; seed < 40; seed++) {
            ReplicaProblem problem = random(seed, 5, 6, 2);
            double optimum = Verifier.optimum(problem);
            for (ReplicaAlgorithm algorithm : ReplicaAlgorithm.values()) {
                ReplicaPlan plan = algorithm.solve(problem, seed);

                Verifier.verify(problem, plan);
                assertThat(plan.bound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-9);
                if (algorithm == ReplicaAlgorithm.EXACT || algorithm == ReplicaAlgorithm.DEFAULT) {
                    assertThat(plan.value()).as("%s, seed %d", algorithm, seed).isCloseTo(optimum, within(1e-9));
                }
            }
        }
    }

    @Test
    void theDefaultIsWithinOnePercentOfExactAndTheBoundIsBelowIt() {
        for (long seed = 0; seed < 12; seed++) {
            ReplicaProblem problem = random(seed, 25, 60, 5);
            double optimum = ReplicaAlgorithm.EXACT.solve(problem, 1).value();

            ReplicaPlan plan = ReplicaAlgorithm.DEFAULT.solve(problem, seed);

            Verifier.verify(problem, plan);
            assertThat(plan.value()).isBetween(optimum - 1e-9, optimum * 1.01);
            assertThat(plan.bound().orElseThrow()).isBetween(optimum * 0.85, optimum + 1e-9);
        }
    }

    @Test
    void aProblemAndASeedGiveOnePlan() {
        assertThat(ReplicaAlgorithm.DEFAULT.solve(random(3, 40, 90, 6), 7))
                .isEqualTo(ReplicaAlgorithm.DEFAULT.solve(random(3, 40, 90, 6), 7));
    }

    @ParameterizedTest
    @EnumSource
    void withoutUsersNothingOpens(ReplicaAlgorithm algorithm) {
        ReplicaPlan plan = algorithm.solve(problem(1, List.of(ORIGIN, new Site("a", 1, 1, 0))), 1);

        assertThat(plan.layout().parents()).isEmpty();
        assertThat(plan.value()).isZero();
    }

    @Test
    void aSiteThatServesNobodyOpensAsACheapParent() {
        ReplicaProblem problem = problem(
                1,
                List.of(ORIGIN, new Site("a", 1, 0, 1), new Site("b", 1, 0, 1), new Site("depot", 0.5, 0, 0)),
                new User("x", 0, List.of("a")),
                new User("y", 0, List.of("b")));

        assertThat(ReplicaAlgorithm.DEFAULT.solve(problem, 1).layout().parents())
                .isEqualTo(Map.of("depot", "origin", "a", "depot", "b", "depot"));
    }

    @Test
    void theGreedyAlgorithmsDifferInWhomTheyAskFirst() {
        ReplicaProblem problem = problem(
                0,
                List.of(ORIGIN, new Site("a", 2, 0, 0), new Site("b", 3, 0, 0)),
                new User("x", 9, List.of("a", "b")),
                new User("y", 1, List.of("b")));

        assertThat(ReplicaAlgorithm.GREEDY_SITE.solve(problem, 1).value()).isEqualTo(5);
        assertThat(ReplicaAlgorithm.GREEDY_USER.solve(problem, 1).value()).isEqualTo(3);
        assertThat(ReplicaAlgorithm.GREEDY_REQUEST.solve(problem, 1).value()).isEqualTo(5);
        Traffic reversed = new Traffic(List.of(new Request("x", 9, 9), new Request("y", 0, 1)), Map.of(), 0);
        assertThat(ReplicaAlgorithm.GREEDY_REQUEST.solve(problem, reversed, 1).value())
                .isEqualTo(3);
    }

    @Test
    void gsoSendsAUserOutOfReachToTheNearestOpenSiteWhateverItsPrice() {
        ReplicaProblem problem = problem(
                0,
                List.of(
                        new Site("origin", 0, 0, 1, Optional.of(new Point(0, 0))),
                        new Site("a", 1, 0, 2, Optional.of(new Point(10, 0))),
                        new Site("b", 1, 0, 0, Optional.of(new Point(20, 0)))),
                new User("old", 3, List.of("a")),
                new User("new", 1, List.of("b"), Optional.of(new Point(20, 0))));

        ReplicaPlan plan = ReplicaAlgorithm.GSO.solve(
                problem, new Traffic(Traffic.of(problem).requests(), Map.of("old", 1.0), 0), 1);

        assertThat(plan.layout().assignment()).containsEntry("new", "a");
        assertThat(plan.violations()).contains(new Violations(1, 1, 0.25));
        assertThat(plan.bound()).isEmpty();
    }

    @Test
    void exactRefusesWhatIsTooLarge() {
        List<Site> sites = IntStream.range(0, 500)
                .mapToObj(site -> site == 0 ? ORIGIN : new Site("s" + site, 1, 0, 0.5))
                .toList();

        assertThatThrownBy(() -> ReplicaAlgorithm.EXACT.solve(problem(1, sites, new User("x", 1, List.of("s1"))), 1))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("too large for exact, which takes 100000");
    }
}
