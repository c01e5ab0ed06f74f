package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.common.metrics.Measurable;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.streams.KafkaStreams.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadinessTest {
    private final Metrics metrics = new Metrics();
    private long nanos;
    private final Readiness readiness = new Readiness(() -> metrics.metrics().values().stream(), () -> nanos);

    @Test
    void anInstanceIsReadyOnceItHasRunAndThroughAShortRebalanceButNotALongOne() {
        assertThat(readiness.isReady(State.REBALANCING)).isFalse();
        assertThat(readiness.isReady(State.RUNNING)).isTrue();

        nanos += Readiness.PATIENCE.toNanos() - 1;
        assertThat(readiness.isReady(State.REBALANCING)).isTrue();
        assertThat(readiness.isReady(State.PENDING_SHUTDOWN)).isFalse();

        nanos++;
        assertThat(readiness.isReady(State.REBALANCING)).isFalse();
        assertThat(readiness.isReady(State.RUNNING)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"last-poll-seconds-ago", "last-heartbeat-seconds-ago"})
    void aThreadThatIsStuckOrCutOffFromKafkaIsNotReadyWhateverItsState(String sign) {
        Measurable secondsAgo = (config, now) -> nanos / 1e9;
        assertThat(readiness.isReady(State.RUNNING)).isTrue();

        metrics.addMetric(metrics.metricName(sign, "", Map.of("client-id", "a-consumer")), secondsAgo);
        nanos += Readiness.PATIENCE.toNanos();
        assertThat(readiness.isReady(State.RUNNING)).isFalse();
    }
}
