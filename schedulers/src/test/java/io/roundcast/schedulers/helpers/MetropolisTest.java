package io.roundcast.schedulers.helpers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.helpers.HelperDevice.Swap;
import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetropolisTest {
    private static final SwapRule ALWAYS = new PriorityRule(Map.of());

    /** The start, a uniform choice, is itself near 5% on some of these, so the test asks for 3%. */
    @ParameterizedTest
    @CsvSource({"20, 20, 0.667", "20, 20, 1", "200, 100, 0.667", "200, 100, 1"})
    void onThePapersSettingsTheCrowdEndsNearTheOptimum(int devices, int channels, double zipf) {
        for (Welfare welfare : Welfare.values()) {
            HelperProblem problem = new HelperProblem(
                    new RandomMixing(100, 1, 0.5),
                    welfare,
                    Crowds.zipf(devices, channels, zipf, 1),
                    0,
                    new Simulation(150, List.of(), Simulation.STANDARD.temperature(), Map.of()));
            double limit = 1.03 * HelperAlgorithm.DEFAULT.solve(problem, 1).value();

            assertThat(HelperAlgorithm.METROPOLIS.solve(problem, 1).value()).isLessThan(limit);
            assertThat(HelperAlgorithm.METROPOLIS_ESTIMATED.solve(problem, 1).value())
                    .isLessThan(limit);
        }
    }

    @Test
    void aDeviceFillsItsRoomThenSwapsAndIgnoresWhatItForwardsAlready() {
        HelperDevice device = device(ALWAYS);

        assertThat(device.meet(List.of("own", "a"))).contains(new Swap(null, "a"));
        assertThat(device.meet(List.of("own", "a"))).isEmpty();
        assertThat(device.meet(List.of("own", "a", "b"))).contains(new Swap("a", "b"));
        assertThat(device.helps()).containsExactly("b");
    }

    @Test
    void aChannelIsHeldInProportionToItsPriority() {
        HelperDevice device = device(new PriorityRule(Map.of("urgent", 4.0)));

        long held = IntStream.range(0, 5000)
                .filter(meeting -> {
                    device.meet(List.of("urgent", "plain"));
                    return device.helps().contains("urgent");
                })
                .count();

        assertThat(held / 5000.0).isCloseTo(0.8, within(0.02));
    }

    @Test
    void aLowBatterySwapsLessAndAnEmptyOneNever() {
        assertThat(swaps(1, 0)).isEqualTo(1000);
        assertThat(swaps(0.5, 1) / 1000.0).isCloseTo(Math.exp(-1), within(0.05));
        assertThat(swaps(0, 0)).isZero();
    }

    @Test
    void estimatesApproachTheSharesThatAreMetAndForgetTheRarestChannel() {
        ShareEstimates estimates = new ShareEstimates(2);
        for (int meeting = 0; meeting < 200; meeting++) {
            estimates.observe(List.of("all"), meeting % 2 == 0 ? List.of("half") : List.of(), estimates.report());
        }
        estimates.observe(List.of("all", "rare"), List.of(), estimates.report());

        assertThat(estimates.report()).containsOnlyKeys("all", "half");
        assertThat(estimates.subscribing("all")).isCloseTo(1, within(0.01));
        assertThat(estimates.subscribing("half")).isZero();
        assertThat(estimates.forwarding("half")).isCloseTo(0.5, within(0.05));
    }

    private static long swaps(double battery, double theirBattery) {
        HelperDevice device = device(ALWAYS);
        return IntStream.range(0, 1000)
                .filter(meeting ->
                        device.meet(List.of("a", "b"), battery, theirBattery).isPresent())
                .count();
    }

    private static HelperDevice device(SwapRule rule) {
        return new HelperDevice(new Device("me", List.of("own"), 1), List.of(), rule, new SplittableRandom(1));
    }
}
