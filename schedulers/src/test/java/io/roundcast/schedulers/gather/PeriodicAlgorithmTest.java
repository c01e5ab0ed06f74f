package io.roundcast.schedulers.gather;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodicAlgorithmTest {
    @Test
    void everyPeriodKeepsTheRulesAndEveryBoundHoldsAgainstBruteForce() {
        for (int seed = 0; seed < 40; seed++) {
            GatherProblem problem = Problems.mixed(7, 1 + seed % 2, seed % 8, seed);
            Verifier verifier = new Verifier(problem);
            int optimum = verifier.periodic(PeriodicAlgorithm.EXACT.solve(problem, seed));

            assertThat(verifier.fitsInto(optimum - 1)).isFalse();
            for (PeriodicAlgorithm algorithm : PeriodicAlgorithm.values()) {
                GatherPlan plan = algorithm.solve(problem, seed);

                assertThat(optimum).isBetween((int) plan.bound(), verifier.periodic(plan));
            }
        }
    }

    @Test
    void theSearchAndTheIntegerProgramBothShortenAPoorPeriodToTheOptimum() {
        int shortened = 0;
        for (int seed = 0; seed < 20; seed++) {
            GatherProblem problem = Problems.mixed(20, 2, 25, seed);
            Hops hops = Hops.periodic(problem);
            Inductivity inductivity = new Inductivity(hops);
            int[] poor = NodeBased.atRandom(hops, seed);
            CliqueBound bound = new CliqueBound(hops, inductivity, Hops.length(poor));
            List<List<Send>> proven = hops.table(ExactPeriodic.schedule(hops, inductivity, bound, poor));
            List<List<Send>> searched = hops.table(DefaultPeriodic.shorten(hops, poor, proven.size(), seed));

            assertThat(List.of(proven, searched)).allMatch(new Verifier(problem)::serves);
            assertThat(searched).hasSameSizeAs(proven);
            assertThat(PeriodicAlgorithm.DEFAULT.solve(problem, seed).slots()).hasSameSizeAs(proven);
            shortened += Hops.length(poor) - proven.size();
        }
        assertThat(shortened).isPositive();
    }

    @Test
    void withoutPairsNodeBasedNeedsJustTheDegreeOfTheTree() {
        for (int seed = 0; seed < 40; seed++) {
            GatherProblem problem = seed == 0 ? Problems.raw(150, seed) : Problems.mixed(30, 1 + seed % 9, 0, seed);
            Verifier verifier = new Verifier(problem);

            assertThat(verifier.periodic(PeriodicAlgorithm.NODE_BASED.solve(problem, seed)))
                    .isEqualTo(verifier.degree());
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 8", "3, 7", "4.5, 6"})
    void onAPlaneInductivityKeepsThePapersRatioAndItsGreatestCrowd(double range, int ratio) {
        for (int seed = 0; seed < 5; seed++) {
            GatherProblem problem = Problems.onPlane(25, range, seed);
            int length = new Verifier(problem).periodic(PeriodicAlgorithm.INDUCTIVITY.solve(problem, seed));

            assertThat(length)
                    .isLessThanOrEqualTo(ratio
                            * PeriodicAlgorithm.EXACT
                                    .solve(problem, seed)
                                    .slots()
                                    .size())
                    .isLessThanOrEqualTo(Arrays.stream(new Inductivity(Hops.periodic(problem)).crowds)
                            .max()
                            .orElseThrow());
        }
    }

    @Test
    void aStandingTableIsJudgedAsTheRulesSayWhenPairsAndItemsChange() {
        Set<Boolean> verdicts = new HashSet<>();
        for (int seed = 0; seed < 60; seed++) {
            GatherProblem before = Problems.mixed(8, 1, 2, seed);
            GatherProblem other = Problems.mixed(8, 1, 2, seed + 100);
            GatherProblem after = new GatherProblem(
                    "n0",
                    before.parents(),
                    other.interference(),
                    before.classes(),
                    seed % 2 == 0 ? before.items() : other.items());
            List<List<Send>> table = PeriodicAlgorithm.DEFAULT.solve(before, 1).slots();
            boolean valid = GatherEvaluator.isValidPeriod(after, table);

            assertThat(valid).isEqualTo(new Verifier(after).serves(table));
            verdicts.add(valid);
        }
        assertThat(verdicts).hasSize(2);
    }

    @Test
    void theFaultOfATableNamesTheNode() {
        GatherProblem two = Problems.chain(2);
        List<List<Send>> table = PeriodicAlgorithm.DEFAULT.solve(two, 1).slots();

        assertThat(GatherEvaluator.periodFault(Problems.chain(1), table).orElseThrow())
                .startsWith("node 'n2' sends in slot");
        assertThat(GatherEvaluator.periodFault(Problems.chain(3), table)).contains("node 'n3' never sends class 'c'");
        assertThat(GatherEvaluator.periodFault(two, List.of(List.of(new Send("n1", "c"), new Send("n2", "c")))))
                .contains("the send of node 'n2' clashes with another in slot 0");
    }

    @Test
    void aDeepChainNeedsTwoSlots() {
        GatherProblem chain = Problems.chain(10_000);
        List<List<Send>> table = PeriodicAlgorithm.DEFAULT.solve(chain, 1).slots();

        assertThat(table).hasSize(2);
        assertThat(GatherEvaluator.periodFault(chain, table)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aLoneSinkNeedsNoSlots(PeriodicAlgorithm algorithm) {
        assertThat(algorithm.solve(Problems.chain(0), 1))
                .isEqualTo(new GatherPlan(algorithm.label(), List.of(), 0, 0, List.of()));
    }
}
