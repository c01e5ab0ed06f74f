package io.roundcast.schedulers.contacts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VaryingBandwidthTest {
    private static final ContactProblem TWO_JOBS =
            ContactProblem.of(List.of(Problems.job("x", 2, 0, 20, 5), Problems.job("y", 1, 0, 20, 5)));
    private static final Map<String, List<RateChange>> HALF = Map.of("a", List.of(new RateChange(0, 0.5)));

    @Test
    void aBoldEstimateCutsTransfersOffAndATimidOneWastesSlots() {
        assertThat(new VaryingBandwidth(0.5, HALF)
                        .play(TWO_JOBS, ContactAlgorithm.DEFAULT, 1)
                        .value())
                .isEqualTo(3);
        assertThat(new VaryingBandwidth(1, HALF)
                        .play(TWO_JOBS, ContactAlgorithm.DEFAULT, 1)
                        .failed())
                .hasSize(1);
        assertThat(new VaryingBandwidth(0.25, HALF)
                        .play(TWO_JOBS, ContactAlgorithm.DEFAULT, 1)
                        .value())
                .isEqualTo(2);
    }

    @Test
    void theDistributedAlgorithmGoesByTheRateOfTheMoment() {
        Map<String, List<RateChange>> fading = Map.of("a", List.of(new RateChange(3, 0.5), new RateChange(9, 0.1)));

        VaryingBandwidth.Outcome outcome =
                new VaryingBandwidth(0.01, fading).play(TWO_JOBS, ContactAlgorithm.DISTRIBUTED_ONLINE, 1);

        assertThat(outcome.delivered()).containsExactly(new Transfer("x", "a", 0, 0, 7, 0, 2));
        assertThat(outcome.failed()).containsExactly(new Transfer("y", "a", 0, 7, 20, 0, 1));
    }
}
