package io.roundcast.schedulers.helpers;

import static io.roundcast.schedulers.helpers.HelperAlgorithm.DEFAULT;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.GREEDY;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.TOP_POPULAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.helpers.HelperProblem.Device;
import io.roundcast.schedulers.helpers.MeasuredCurve.Point;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HelperAlgorithmTest {
    @Test
    void greedyAndTheDefaultMatchBruteForceAndWaterFillingNeverExceedsIt() {
        for (int seed = 0; seed < 300; seed++) {
            HelperProblem problem = Crowds.crowded(5, 4, seed);
            DoubleSummaryStatistics values = new DoubleSummaryStatistics();
            Crowds.forEveryPlan(problem, helps -> values.accept(Crowds.value(problem, helps)));

            assertThat(DEFAULT.solve(problem, 1).value()).as("seed " + seed).isCloseTo(values.getMin(), within(1e-12));
            assertThat(GREEDY.solve(problem, 1).value()).as("seed " + seed).isCloseTo(values.getMin(), within(1e-12));
            assertThat(WaterFilling.bound(problem)).isLessThanOrEqualTo(values.getMin() + 1e-12);
        }
    }

    @Test
    void greedyAndTheDefaultAgreeAlsoWhereWaterFillingCannotBeMet() {
        int unmet = 0;
        for (int seed = 0; seed < 300; seed++) {
            HelperProblem problem = Crowds.crowded(30, 16, seed);
            HelperPlan plan = DEFAULT.solve(problem, 1);

            Crowds.verify(problem, plan);
            assertThat(plan.value())
                    .as("seed " + seed)
                    .isCloseTo(GREEDY.solve(problem, 1).value(), within(1e-12));
            unmet += WaterFilling.bound(problem) < plan.value() - 1e-9 ? 1 : 0;
        }
        assertThat(unmet).isGreaterThan(30);
    }

    @ParameterizedTest
    @EnumSource
    void everyPlanIsLegalRepeatableAndAboveATrueBound(HelperAlgorithm algorithm) {
        for (int seed = 0; seed < 30; seed++) {
            HelperProblem problem = Crowds.crowded(12, 8, seed);
            HelperPlan plan = algorithm.solve(problem, seed);

            Crowds.verify(problem, plan);
            assertThat(plan).isEqualTo(algorithm.solve(problem, seed));
            assertThat(plan.bound())
                    .isLessThanOrEqualTo(DEFAULT.solve(problem, 1).value() + 1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource
    void withNothingToHelpThePlanIsEmpty(HelperAlgorithm algorithm) {
        Device idle = new Device("idle", List.of(), 2);
        Device alone = new Device("alone", List.of("news"), Integer.MAX_VALUE);

        assertThat(algorithm.solve(problem(0), 1).value()).isZero();
        assertThat(algorithm.solve(problem(0, idle), 1).value()).isZero();
        assertThat(algorithm.solve(problem(0, alone), 1).helps()).isEmpty();
    }

    @Test
    void greedyMovesAnEarlierChoiceToMakeRoom() {
        HelperProblem problem = problem(
                0,
                new Device("free", List.of(), 1),
                new Device("bound", List.of("b"), 1),
                new Device("other", List.of("a"), 0));
        HelperProblem reversed = problem(
                0,
                new Device("other", List.of("a"), 0),
                new Device("free", List.of(), 1),
                new Device("bound", List.of("b"), 1));

        assertThat(List.of(problem, reversed))
                .allSatisfy(either -> assertThat(GREEDY.solve(either, 1).helps())
                        .isEqualTo(Map.of("free", List.of("b"), "bound", List.of("a"))));
    }

    @Test
    void topPopularHelpsTheMostSubscribedChannel() {
        HelperProblem problem = problem(
                0,
                new Device("a", List.of("rare", "hit"), 0),
                new Device("b", List.of("hit"), 0),
                new Device("c", List.of(), 1));

        assertThat(TOP_POPULAR.solve(problem, 1).helps()).isEqualTo(Map.of("c", List.of("hit")));
    }

    @Test
    void aLowBatteryIsSparedUnlessItsWeightIsZero() {
        Device[] devices = {
            new Device("reader", List.of("news"), 0),
            new Device("low", List.of(), 1, 0.05),
            new Device("flat", List.of(), 1, 0),
            new Device("full", List.of(), 1)
        };

        assertThat(DEFAULT.solve(problem(0.1, devices), 1).helps()).containsOnlyKeys("full");
        assertThat(DEFAULT.solve(problem(0, devices), 1).helps()).containsOnlyKeys("low", "flat", "full");
    }

    @Test
    void withoutMeetingsTheTimeIsThatOfTheSourceAlone() {
        assertThat(new RandomMixing(0, 2, 0.5).time(0.3)).isCloseTo(Math.log(2) / 2, within(1e-15));
    }

    @Test
    void aMeasuredCurvePassesOverAPointAboveItsHull() {
        MeasuredCurve curve = new MeasuredCurve(List.of(new Point(0.25, 9), new Point(0.5, 8), new Point(0.75, 1)));

        assertThat(List.of(curve.time(0), curve.time(0.5), curve.time(1))).containsExactly(13.0, 5.0, 1.0);
    }

    @Test
    void moreRoomThanFitsInMemoryIsRefused() {
        Device[] devices = IntStream.range(0, 5000)
                .mapToObj(i -> new Device("d" + i, List.of("c" + i), Integer.MAX_VALUE))
                .toArray(Device[]::new);

        assertThatThrownBy(() -> DEFAULT.solve(problem(0, devices), 1))
                .hasMessageStartingWith("devices: they have room for 24995000 helps");
    }

    private static HelperProblem problem(double batteryWeight, Device... devices) {
        return new HelperProblem(100, 1, 0.5, Welfare.USER, List.of(devices), batteryWeight);
    }
}
