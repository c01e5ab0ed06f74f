package io.roundcast.schedulers.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ContactAlgorithmTest {
    private static final double SLACK = 1e-6;
    private static final List<ContactAlgorithm> GENERAL = Arrays.stream(ContactAlgorithm.values())
            .filter(ContactAlgorithm::isGeneral)
            .toList();

    @Test
    void everyAlgorithmIsFeasibleAndKeepsItsGuaranteeAgainstExact() {
        for (int seed = 0; seed < 40; seed++) {
            boolean weightsVary = seed % 2 == 0;
            ContactProblem problem = Problems.crowded(seed, 14, 6, weightsVary);
            double optimum = Verifier.solve(ContactAlgorithm.EXACT, problem);
            for (ContactAlgorithm algorithm : GENERAL) {
                double share = switch (algorithm) {
                    case DEFAULT -> 0.99;
                    case TWO_PHASE -> 0.4995;
                    case M_ADMISSION -> weightsVary ? 0 : 1 / (3 + 2 * Math.sqrt(2));
                    default -> 0;
                };
                ContactPlan plan = algorithm.solve(problem, seed);
                assertThat(Verifier.check(problem, plan))
                        .as("%s, seed %d", algorithm, seed)
                        .isBetween(share * optimum, optimum + SLACK);
                assertThat(plan.bound()).isGreaterThan(optimum - SLACK);
            }
        }
    }

    @Test
    void theDualBoundComesWithinAHundredthOfTheLinearProgram() {
        for (int seed = 0; seed < 20; seed++) {
            ContactProblem problem = Problems.crowded(seed, 60, 8, true);
            double linear = TimeIndexedLp.bound(problem).orElseThrow();

            assertThat(ContactAlgorithm.TWO_PHASE.solve(problem, 1).bound()).isBetween(linear - SLACK, 1.01 * linear);
        }
    }

    @Test
    void slotsAMillionTimesFinerCostNothingAndLeaveTheOptimum() {
        for (int seed = 0; seed < 8; seed++) {
            List<Job> oneWindowEach = Problems.crowded(seed, 16, 6, true).jobs().stream()
                    .map(job -> new Job(
                            job.id(),
                            job.weight(),
                            job.curve(),
                            job.windows().stream().limit(1).toList()))
                    .toList();
            ContactProblem coarse = ContactProblem.of(oneWindowEach);
            ContactProblem fine = Problems.stretched(coarse, 1_000_000);
            double optimum = Verifier.solve(ContactAlgorithm.EXACT, coarse);

            assertThat(Verifier.solve(ContactAlgorithm.EXACT, fine)).isCloseTo(optimum, within(1e-4));
            assertThat(Verifier.solve(ContactAlgorithm.TWO_PHASE, fine)).isGreaterThan(0.4995 * optimum);
            for (ContactAlgorithm algorithm : GENERAL) {
                ContactPlan plan = algorithm.solve(fine, 1);
                assertThat(Verifier.check(fine, plan)).isLessThan(optimum + SLACK);
                assertThat(plan.bound()).isGreaterThan(optimum - SLACK);
            }
        }
    }

    @Test
    void theSpecialCasesAreOptimal() {
        for (int seed = 0; seed < 25; seed++) {
            assertOptimal(ContactAlgorithm.MATCHING, Problems.crowded(seed, 30, 1, true));
            assertOptimal(ContactAlgorithm.UNIT_DEADLINES, Problems.inCommonOrder(seed, 1));
            assertOptimal(ContactAlgorithm.DEADLINE_DP, Problems.inCommonOrder(seed, 4));
        }
    }

    private static void assertOptimal(ContactAlgorithm algorithm, ContactProblem problem) {
        assertThat(Verifier.solve(algorithm, problem))
                .as(algorithm.label())
                .isCloseTo(Verifier.solve(ContactAlgorithm.EXACT, problem), within(1e-4));
    }

    @Test
    void theSpecialCasesAndExactRefuseOtherProblems() {
        ContactProblem staggered =
                ContactProblem.of(List.of(Problems.job("x", 1, 0, 9, 1), Problems.job("y", 1, 1, 9, 2)));
        ContactProblem crossed = ContactProblem.of(List.of(
                new Job("x", 1, List.of(new Window("a", 0, 1, 1), new Window("b", 0, 2, 1))),
                new Job("y", 1, List.of(new Window("a", 0, 2, 1), new Window("b", 0, 1, 1)))));
        ContactProblem large = Problems.stretched(Problems.crowded(1, 600, 6, false), 1000);

        assertThatThrownBy(() -> ContactAlgorithm.MATCHING.solve(staggered, 1))
                .hasMessageStartingWith("jobs[1].windows[0].slots: must be 1");
        assertThatThrownBy(() -> ContactAlgorithm.DEADLINE_DP.solve(staggered, 1))
                .hasMessageContaining("open together");
        assertThatThrownBy(() -> ContactAlgorithm.UNIT_DEADLINES.solve(crossed, 1))
                .hasMessageContaining("same order");
        assertThatThrownBy(() -> ContactAlgorithm.EXACT.solve(large, 1)).hasMessageContaining("too large for exact");
    }

    @Test
    void everyAlgorithmCopesWithNothingToSend() {
        List<Job> hopeless = List.of(new Job("none", 1, List.of()), Problems.job("short", 1, 4, 4, 1));
        for (ContactAlgorithm algorithm : ContactAlgorithm.values()) {
            for (List<Job> jobs : List.of(List.<Job>of(), hopeless)) {
                assertThat(algorithm.solve(ContactProblem.of(jobs), 1))
                        .isEqualTo(new ContactPlan(algorithm.label(), List.of(), 0, 0));
            }
        }
    }

    @Test
    void theFirstWindowThatFitsHidesABetterOneBehindIt() {
        Job job = new Job("x", 1, List.of(new Window("a", 0, 10, 4), new Window("a", 0, 10, 2, OptionalDouble.of(9))));

        assertThat(ContactAlgorithm.DEFAULT
                        .solve(ContactProblem.of(List.of(job)), 1)
                        .transfers())
                .containsExactly(new Transfer("x", "a", 0, 7, 9, 1, 9));
    }

    @Test
    void theDefaultPrefersTheEarlierOfEqualPlansAndSendsWhatEarnsNothing() {
        Job job = new Job("x", 1, List.of(new Window("a", 50, 60, 4), new Window("b", 10, 20, 4)));

        assertThat(ContactAlgorithm.DEFAULT
                        .solve(ContactProblem.of(List.of(job, Problems.job("free", 0, 0, 9, 2))), 1)
                        .transfers())
                .extracting(Transfer::start)
                .containsExactly(0L, 10L);
    }

    @Test
    void aProblemAndASeedGiveOnePlan() {
        ContactProblem problem = Problems.crowded(3, 40, 8, true);

        ContactPlan first = ContactAlgorithm.DEFAULT.solve(problem, 7);

        assertThat(ContactAlgorithm.DEFAULT.solve(problem, 7)).isEqualTo(first);
    }

    @Test
    void globalAdmissionAsksLessOfAReplacementThatWastesLess() {
        ContactProblem problem =
                ContactProblem.of(List.of(Problems.job("old", 10, 0, 4, 4), Problems.job("new", 13, 0, 5, 5)));

        assertThat(Verifier.solve(ContactAlgorithm.GLOBAL_ADMISSION, problem)).isEqualTo(13);
        assertThat(Verifier.solve(ContactAlgorithm.M_ADMISSION, problem)).isEqualTo(10);
    }

    @Test
    void onlyTheDistributedAlgorithmBreaksOffAStartedJobWhichThenGoesElsewhere() {
        Job light = new Job("light", 1, List.of(new Window("a", 0, 10, 10), new Window("b", 20, 30, 10)));
        ContactProblem problem = ContactProblem.of(List.of(light, Problems.job("urgent", 9, 5, 10, 5)));

        assertThat(Verifier.solve(ContactAlgorithm.CENTRALIZED_ONLINE, problem)).isEqualTo(1);
        assertThat(Verifier.solve(ContactAlgorithm.DISTRIBUTED_ONLINE, problem)).isEqualTo(10);
    }

    @Test
    void theCurvesFollowThePaper() {
        assertThat(new WeightCurve(WeightCurve.Shape.DECREASING, 100, 200).shareAt(125))
                .isEqualTo(0.75);
        assertThat(new WeightCurve(WeightCurve.Shape.INCREASING, 100, 200).shareAt(900))
                .isEqualTo(1);
        assertThat(new WeightCurve(WeightCurve.Shape.ARCCOT, 100, 200).shareAt(160))
                .isCloseTo(0.25, within(1e-12));
    }
}
