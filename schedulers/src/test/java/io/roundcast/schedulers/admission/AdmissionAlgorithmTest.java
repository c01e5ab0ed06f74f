package io.roundcast.schedulers.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdmissionAlgorithmTest {
    private static final int SEEDS = 3;

    @ParameterizedTest
    @EnumSource
    void safeMethodsKeepTheLimitAndNeverBeatExact(Problems.Family family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            AdmissionProblem problem = Problems.random(family, 10, seed, 1);
            AdmissionPlan exact = AdmissionAlgorithm.EXACT.solve(problem, seed);
            assertThat(exact.optimal()).isTrue();
            for (AdmissionAlgorithm algorithm : AdmissionAlgorithm.values()) {
                if (algorithm.safe()) {
                    AdmissionPlan plan = algorithm.solve(problem, seed);
                    assertThat(exact.value())
                            .as(algorithm.label())
                            .isBetween(plan.value(), plan.bound().orElseThrow() + 1e-9);
                    assertKeepsLimit(problem, plan);
                }
            }
            assertThat(AdmissionAlgorithm.DEFAULT.solve(problem, seed).value()).isEqualTo(exact.value());
        }
    }

    @Test
    void exactFindsTheBestOfAllSetsOfPoissonTasks() {
        for (int seed = 0; seed < 10; seed++) {
            AdmissionProblem problem = Problems.random(Problems.Family.POISSON, 10, seed, 1);

            double best = bestOfAllSets(
                    problem,
                    tasks -> problem.resources().stream()
                            .allMatch(resource -> poissonTail(
                                            sum(
                                                    tasks,
                                                    task -> task.demand()
                                                            .get(resource.id())
                                                            .mean()),
                                            resource.capacity())
                                    <= problem.overflow()));

            assertThat(AdmissionAlgorithm.EXACT.solve(problem, 1).value()).isEqualTo(best);
        }
    }

    @ParameterizedTest
    @CsvSource({"POISSON, POISSON, 22", "ADAPTIVE_FIXING, CONSTANT, 60"})
    void whereTheKnapsackIsExactAdaptiveFixingLosesAtMostOneTaskPerResource(
            AdmissionAlgorithm algorithm, Problems.Family family, int tasks) {
        for (int seed = 0; seed < SEEDS; seed++) {
            AdmissionProblem problem = Problems.random(family, tasks, seed, 1);
            double greatest =
                    problem.tasks().stream().mapToDouble(Task::profit).max().orElseThrow();

            assertThat(algorithm.solve(problem, 1).value())
                    .isGreaterThanOrEqualTo(
                            AdmissionAlgorithm.EXACT.solve(problem, 1).bound().orElseThrow() - 2 * greatest);
        }
    }

    @Test
    void theScalarMethodSolvesItsKnapsackToTheOptimum() {
        for (int seed = 0; seed < 10; seed++) {
            AdmissionProblem problem = Problems.random(Problems.Family.POISSON, 12, seed, 1);
            double bandwidthPerMean = (1 / problem.overflow() - 1) / -Math.log(problem.overflow());
            ToDoubleFunction<Task> share = task -> problem.resources().stream()
                    .mapToDouble(resource ->
                            bandwidthPerMean * task.demand().get(resource.id()).mean() / (resource.capacity() - 1))
                    .max()
                    .orElseThrow();

            assertThat(AdmissionAlgorithm.D_TO_1.solve(problem, 1).value())
                    .isEqualTo(bestOfAllSets(problem, tasks -> sum(tasks, share) <= 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"MEAN, 151", "D_TO_D, 334", "D_TO_1, 334", "BERNOULLI, 334", "POISSON, 915", "DEFAULT, 915"})
    void theCaseThatBreaksThePrintedScalarBandwidthIsSafe(AdmissionAlgorithm algorithm, int admitted) {
        AdmissionProblem problem = Problems.copies(990, new Poisson(0.1), 101, 0.15);

        assertThat(algorithm.solve(problem, 1).admitted()).hasSize(admitted);
        assertThat(poissonTail(0.1 * admitted, 101)).isLessThanOrEqualTo(0.15);
        assertThat(poissonTail(0.1 * 990, 101)).isCloseTo(0.39, offset(0.01));
    }

    @Test
    void theRelaxationCanBreakTheLimitAndSaysThatItIsUnsafe() {
        AdmissionPlan plan = AdmissionAlgorithm.RELAXED.solve(Problems.copies(3, new Constant(1.2), 2, 0.1), 1);

        assertThat(plan.admitted()).hasSize(2);
        assertThat(plan.safe()).isFalse();
        assertThat(plan.optimal()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void theSampleAverageIsAboveTheOptimumButIsNotCalledABound(Problems.Family family) {
        AdmissionProblem problem = Problems.random(family, 8, 1, 1);

        AdmissionPlan plan = AdmissionAlgorithm.SAMPLE_AVERAGE.solve(problem, 1);

        assertThat(plan.bound()).isEmpty();
        assertThat(plan.sampleAverageBound().orElseThrow())
                .isGreaterThanOrEqualTo(
                        AdmissionAlgorithm.EXACT.solve(problem, 1).value());
    }

    @ParameterizedTest
    @CsvSource({"MIXED, 12", "CONSTANT, 80", "POISSON, 40", "BERNOULLI, 40", "MIXED, 60", "MIXED, 1500"})
    void theDefaultAdmitsTheSameTasksInBitsAndMegabitsAndKeepsTheLimit(Problems.Family family, int tasks) {
        AdmissionProblem megabits = Problems.random(family, tasks, 5, 1);

        AdmissionPlan plan = AdmissionAlgorithm.DEFAULT.solve(megabits, 1);

        assertThat(AdmissionAlgorithm.DEFAULT
                        .solve(Problems.random(family, tasks, 5, 1e6), 1)
                        .admitted())
                .isEqualTo(plan.admitted());
        assertKeepsLimit(megabits, plan);
        assertThat(AdmissionEvaluator.evaluate(megabits, plan.admitted()).loads())
                .allMatch(load -> load.overflow() <= megabits.overflow() && load.headroom() >= 0);
    }

    @ParameterizedTest
    @EnumSource
    void runningTasksStayAndCloseOnlyTheResourceThatTheyOverload(AdmissionAlgorithm algorithm) {
        AdmissionProblem problem = new AdmissionProblem(
                0.2,
                List.of(new Resource("link", 10), new Resource("cpu", 10)),
                List.of(
                        new Task("hog", 0, Map.of("link", new Bernoulli(10.1, 0.9))),
                        new Task("small", 5, Map.of("link", new Constant(0.001))),
                        new Task("local", 1, Map.of("link", new Constant(0), "cpu", new Constant(1)))),
                Set.of("hog"));

        assertThat(algorithm.solve(problem, 1).admitted()).containsExactly("hog", "local");
    }

    @ParameterizedTest
    @EnumSource
    void runningTasksTakeTheirShareOfTheCapacity(AdmissionAlgorithm algorithm) {
        AdmissionProblem idle = Problems.copies(3, new Constant(4), 10, 0.2);

        AdmissionPlan plan =
                algorithm.solve(new AdmissionProblem(0.2, idle.resources(), idle.tasks(), Set.of("t1", "t2")), 1);

        assertThat(plan.admitted()).containsExactly("t1", "t2");
    }

    @ParameterizedTest
    @EnumSource
    void degenerateProblemsAreAnswered(AdmissionAlgorithm algorithm) {
        assertThat(algorithm
                        .solve(new AdmissionProblem(0.2, List.of(), List.of()), 1)
                        .admitted())
                .isEmpty();
        assertThat(algorithm
                        .solve(new AdmissionProblem(0.2, List.of(), List.of(new Task("a", 1, Map.of()))), 1)
                        .value())
                .isEqualTo(1);
        assertThat(algorithm
                        .solve(Problems.copies(2, new Poisson(5), 0, 0.2), 1)
                        .admitted())
                .isEmpty();
        for (Law huge :
                List.of(new Poisson(1e300), new Exponential(1e300), new Samples(1e300, 1e308), new Constant(1e308))) {
            assertThat(algorithm.solve(Problems.copies(2, huge, 1e-3, 0.2), 1).admitted())
                    .isEmpty();
        }
    }

    @Test
    void theSlowMethodsRefuseLargeProblemsWithARemedy() {
        AdmissionProblem problem = Problems.copies(31, new Poisson(1), 10, 0.01);

        assertThatThrownBy(() -> AdmissionAlgorithm.EXACT.solve(problem, 1))
                .hasMessageContainingAll("at most 30 tasks", "default");
        assertThatThrownBy(() -> AdmissionAlgorithm.SAMPLE_AVERAGE.solve(problem, 1))
                .hasMessageContainingAll("at most 200000", "default");
    }

    private static void assertKeepsLimit(AdmissionProblem problem, AdmissionPlan plan) {
        for (Resource resource : problem.resources()) {
            assertThat(Simulation.leastChancePast(problem, plan.admitted(), resource.id(), resource.capacity()))
                    .as(plan.algorithm())
                    .isLessThanOrEqualTo(problem.overflow());
        }
    }

    private static double bestOfAllSets(AdmissionProblem problem, Predicate<List<Task>> fits) {
        int count = problem.tasks().size();
        return IntStream.range(0, 1 << count)
                .mapToObj(set -> IntStream.range(0, count)
                        .filter(task -> (set >> task & 1) == 1)
                        .mapToObj(problem.tasks()::get)
                        .toList())
                .filter(fits)
                .mapToDouble(tasks -> sum(tasks, Task::profit))
                .max()
                .orElseThrow();
    }

    private static double sum(List<Task> tasks, ToDoubleFunction<Task> amount) {
        return tasks.stream().mapToDouble(amount).sum();
    }

    private static double poissonTail(double mean, double capacity) {
        return mean == 0 ? 0 : Gamma.regularizedGammaP(Math.floor(capacity) + 1, mean);
    }
}
