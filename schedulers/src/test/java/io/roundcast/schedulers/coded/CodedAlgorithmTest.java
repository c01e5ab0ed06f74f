package io.roundcast.schedulers.coded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodedAlgorithmTest {
    private static final List<CodedAlgorithm> HEURISTICS =
            List.of(CodedAlgorithm.DEFAULT, CodedAlgorithm.KNAPSACK, CodedAlgorithm.MOST_POPULAR);

    private record Path(List<CodedCache> caches, double chance) {
        long visitsTo(CodedCache cache) {
            return caches.stream()
                    .filter(visited -> visited.id().equals(cache.id()))
                    .count();
        }
    }

    @Test
    void everyPlanFitsHasTheValueOfItsWalksAndLiesBelowExactAndTheBound() {
        double ours = 0;
        double best = 0;
        for (int seed = 0; seed < 12; seed++) {
            CodedProblem problem = problem(3, 3, 1 + seed % 3, seed % 2, seed);
            CodedPlan exact = CodedAlgorithm.EXACT.solve(problem, 1);
            verify(problem, exact);
            Map<CodedAlgorithm, Double> values = new HashMap<>();
            for (CodedAlgorithm algorithm : HEURISTICS) {
                CodedPlan plan = algorithm.solve(problem, 1);
                verify(problem, plan);
                assertThat(exact.value())
                        .as("%s, seed %d", algorithm, seed)
                        .isBetween(plan.value() - 1e-9, plan.bound() + 1e-9);
                values.put(algorithm, plan.value());
            }
            assertThat(values.get(CodedAlgorithm.DEFAULT)).isEqualTo(Collections.max(values.values()));
            ours += Collections.max(values.values());
            best += exact.value();
        }
        assertThat(ours).isGreaterThan(0.99 * best);
    }

    @Test
    void theRecurrenceAgreesWithAListingOfWalks() {
        CodedProblem problem = problem(4, 3, 5, 0, 7);
        Visits visits = new Visits(new Network(problem));
        List<Path> paths = paths(problem);
        for (int cache = 0; cache < 4; cache++) {
            CodedCache visited = problem.caches().get(cache);
            assertThat(visits.atLeast[cache]).isNotEmpty();
            for (int level = 0; level < visits.atLeast[cache].length; level++) {
                int slots = level + 1;
                double listed = paths.stream()
                        .filter(path -> path.visitsTo(visited) >= slots)
                        .mapToDouble(path -> path.chance()
                                * path.caches().get(0).popularity().of(1))
                        .sum();
                assertThat((double) visits.atLeast[cache][level][1]).isCloseTo(listed, within(1e-6));
            }
        }
    }

    @Test
    void aSampledValueLiesWithinItsErrorOfTheTrueOne() {
        CodedProblem problem = problem(5, 6, 4, 0, 3);
        CodedPlan plan = CodedAlgorithm.KNAPSACK.solve(problem, 1);
        Network network = new Network(problem);

        Evaluation sampled =
                Walks.sampled(network, 4_000, new SplittableRandom(1)).evaluate(Layout.of(network, plan.shares()));

        assertThat(plan.evaluation().isSampled()).isFalse();
        assertThat(sampled.standardError()).isBetween(1e-4, 0.01);
        assertThat(sampled.value()).isCloseTo(plan.value(), within(4 * sampled.standardError()));
    }

    @Test
    void tooManyWalksAreSampledAlikeEachTimeAndRefusedByExact() {
        CodedProblem problem = problem(5, 6, 9, 0, 4);

        CodedPlan plan = CodedAlgorithm.DEFAULT.revise(problem, List.of(), 0, 1);

        assertThat(plan.evaluation().isSampled()).isTrue();
        assertThat(plan.evaluation()).isEqualTo(new CodedEvaluator(problem, 1).evaluate(plan.shares()));
        assertThat(plan.value())
                .isGreaterThanOrEqualTo(
                        CodedAlgorithm.KNAPSACK.solve(problem, 1).value());
        assertThatThrownBy(() -> CodedAlgorithm.EXACT.solve(problem, 1)).hasMessageContaining("too large for exact");
    }

    @Test
    void aProblemWithoutFilesOrCachesIsWorthNothing() {
        for (CodedProblem problem : List.of(problem(0, 0, 1, 0, 1), problem(2, 0, 3, 0, 1), problem(0, 2, 3, 0, 1))) {
            for (CodedAlgorithm algorithm : CodedAlgorithm.values()) {
                assertThat(algorithm.solve(problem, 1))
                        .isEqualTo(new CodedPlan(algorithm.label(), List.of(), new Evaluation(0, 0, 0), 0));
            }
        }
    }

    private static void verify(CodedProblem problem, CodedPlan plan) {
        for (CodedCache cache : problem.caches()) {
            assertThat(plan.shares().stream()
                            .filter(share -> share.cache().equals(cache))
                            .mapToDouble(Share::amount)
                            .sum())
                    .isLessThanOrEqualTo(cache.storage() + 1e-9);
        }
        assertThat(plan.shares())
                .allMatch(share -> share.file().symbolSize() == 0
                        || share.amount() % share.file().symbolSize() == 0);
        double value = 0;
        for (Path path : paths(problem)) {
            for (int at = 0; at < problem.files().size(); at++) {
                CodedFile file = problem.files().get(at);
                double collected = plan.shares().stream()
                        .filter(share -> share.file().equals(file))
                        .mapToDouble(share -> Math.min(
                                share.amount(),
                                (double) path.visitsTo(share.cache())
                                        * share.cache().perSlot()))
                        .sum();
                value += collected >= file.size() * (1 - 1e-6)
                        ? path.chance() * path.caches().get(0).popularity().of(at)
                        : 0;
            }
        }
        assertThat(plan.value()).isCloseTo(value, within(1e-9));
    }

    private static List<Path> paths(CodedProblem problem) {
        Stream<Path> paths = problem.caches().stream().map(cache -> new Path(List.of(cache), cache.start()));
        for (int slot = 1; slot < problem.deadline(); slot++) {
            paths = paths.flatMap(path -> problem.caches().stream()
                    .map(next -> new Path(
                            Stream.concat(path.caches().stream(), Stream.of(next))
                                    .toList(),
                            path.chance()
                                    * path.caches()
                                            .get(path.caches().size() - 1)
                                            .next()
                                            .getOrDefault(next.id(), 0.0))));
        }
        return paths.toList();
    }

    private static CodedProblem problem(int caches, int files, int deadline, double symbolSize, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] starts = chances(caches, random);
        List<CodedCache> states = new ArrayList<>();
        for (int cache = 0; cache < caches; cache++) {
            Map<String, Double> next = new HashMap<>();
            Arrays.stream(chances(caches, random)).forEach(chance -> next.put("c" + next.size(), chance));
            states.add(new CodedCache(
                    "c" + cache,
                    random.nextInt(5, 25),
                    random.nextDouble(3, 14),
                    starts[cache],
                    new Popularity(chances(files, random)),
                    next));
        }
        return new CodedProblem(
                deadline,
                IntStream.range(0, files)
                        .mapToObj(file -> new CodedFile("f" + file, random.nextInt(6, 18), symbolSize))
                        .toList(),
                states);
    }

    private static double[] chances(int count, SplittableRandom random) {
        double[] weights = random.doubles(count, 0.05, 1).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
