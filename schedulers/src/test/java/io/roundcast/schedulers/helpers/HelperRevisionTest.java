package io.roundcast.schedulers.helpers;

import static io.roundcast.schedulers.helpers.HelperAlgorithm.DEFAULT;
import static io.roundcast.schedulers.helpers.HelperAlgorithm.UNIFORM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HelperRevisionTest {
    @ParameterizedTest
    @EnumSource
    void aRevisionIsLegalWithinTheMarginAndFinal(HelperAlgorithm algorithm) {
        for (int seed = 0; seed < 60; seed++) {
            HelperProblem problem = Crowds.crowded(12, 8, seed);
            Map<String, List<String>> standing =
                    UNIFORM.solve(Crowds.crowded(12, 8, seed + 1), 1).helps();
            double margin = seed % 3 * 0.02;

            HelperPlan plan = HelperRevision.revise(problem, standing, algorithm, margin, 1);

            Crowds.verify(problem, plan);
            assertThat(plan.value() * (1 - margin))
                    .isLessThanOrEqualTo(algorithm.solve(problem, 1).value() + 1e-9);
            assertThat(HelperRevision.revise(problem, plan.helps(), algorithm, margin, 1)
                            .helps())
                    .isEqualTo(plan.helps());
        }
    }

    @Test
    void withinTheMarginStandingHelpsStayAndFreeRoomIsFilled() {
        List<Device> devices = Crowds.zipf(40, 20, 1, 1);
        Map<String, List<String>> standing =
                UNIFORM.solve(problem(devices.subList(0, 30)), 1).helps();

        HelperPlan plan = HelperRevision.revise(problem(devices), standing, DEFAULT, 0.5, 1);

        assertThat(Crowds.missingFrom(plan.helps(), standing)).isZero();
        assertThat(plan.helps().values()).hasSize(40).allMatch(channels -> channels.size() == 3);
        assertThat(plan.bound()).isLessThan(plan.value());
    }

    @Test
    void aDeviceThatLosesRoomKeepsTheChannelThatNeedsItMost() {
        HelperProblem problem = new HelperProblem(
                100,
                1,
                0.5,
                Welfare.CHANNEL,
                List.of(
                        new Device("a", List.of("hit", "rare"), 0),
                        new Device("b", List.of("hit"), 0),
                        new Device("c", List.of("own"), 1)),
                0);
        Map<String, List<String>> standing = Map.of("c", List.of("own", "gone", "hit", "rare"), "left", List.of("hit"));

        assertThat(HelperRevision.revise(problem, standing, DEFAULT, 1, 1).helps())
                .isEqualTo(Map.of("c", List.of("rare")));
    }

    @Test
    void theOptimumIsReachedWithHardlyMoreChangesThanBruteForceNeeds() {
        int made = 0;
        int needed = 0;
        for (int seed = 0; seed < 200; seed++) {
            HelperProblem problem = Crowds.crowded(5, 4, seed);
            Map<String, List<String>> standing = UNIFORM.solve(problem, seed).helps();
            HelperPlan plan = HelperRevision.revise(problem, standing, DEFAULT, 0, 1);
            IntSummaryStatistics changes = new IntSummaryStatistics();
            Crowds.forEveryPlan(problem, helps -> {
                if (Crowds.value(problem, helps) < plan.bound() + 1e-12) {
                    changes.accept(Crowds.changes(standing, helps));
                }
            });

            assertThat(plan.value()).isCloseTo(DEFAULT.solve(problem, 1).value(), within(1e-12));
            made += Crowds.changes(standing, plan.helps());
            needed += changes.getMin();
        }
        assertThat(needed).isPositive();
        assertThat(made).isBetween(needed, needed * 105 / 100);
    }

    @Test
    void aNewcomerMovesFewHelpsOfOthers() {
        List<Device> devices = new ArrayList<>(Crowds.zipf(500, 60, 1, 1));
        Map<String, List<String>> standing = DEFAULT.solve(problem(devices), 1).helps();
        devices.add(0, new Device("new", List.of("c50", "c51"), 3));

        HelperPlan plan = HelperRevision.revise(problem(devices), standing, DEFAULT, 0, 1);

        assertThat(plan.value()).isCloseTo(plan.bound(), within(1e-12));
        assertThat(Crowds.missingFrom(plan.helps(), standing)).isLessThan(20);
    }

    private static HelperProblem problem(List<Device> devices) {
        return new HelperProblem(100, 1, 0.5, Welfare.USER, devices, 0);
    }
}
