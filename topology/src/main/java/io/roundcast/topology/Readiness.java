package io.roundcast.topology;

import java.time.Duration;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/**
 * Whether the pipelines are at work. The state of Kafka Streams does not say: it stays at running while the brokers are
 * gone or a thread is stuck, and it leaves running on every instance at once whenever one comes or goes, which would
 * make a load balancer drop them all.
 */
final class Readiness {
    /** Longer than a rebalance takes that waits for a lost instance's session to end. */
    static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final Duration GLANCE = Duration.ofSeconds(1);
    private static final Set<String> SIGNS_OF_LIFE = Set.of("last-poll-seconds-ago", "last-heartbeat-seconds-ago");

    private final Supplier<Stream<? extends Metric>> metrics;
    private final LongSupplier nanos;
    private @Nullable Long ranAtNanos;
    private @Nullable Long lookedAtNanos;
    private boolean stalled;

    /** @param metrics those of the live threads' main consumers */
    Readiness(Supplier<Stream<? extends Metric>> metrics, LongSupplier nanos) {
        this.metrics = metrics;
        this.nanos = nanos;
    }

    /** Has to be asked every moment or so, since that is how it knows when the pipelines last ran. */
    synchronized boolean isReady(KafkaStreams.State state) {
        if (state == KafkaStreams.State.RUNNING) {
            ranAtNanos = nanos.getAsLong();
        }
        if (!isWithin(GLANCE, lookedAtNanos)) {
            lookedAtNanos = nanos.getAsLong();
            stalled = metrics.get().anyMatch(Readiness::showsStall);
        }
        return state.isRunningOrRebalancing() && isWithin(PATIENCE, ranAtNanos) && !stalled;
    }

    private boolean isWithin(Duration time, @Nullable Long sinceNanos) {
        return sinceNanos != null && nanos.getAsLong() - sinceNanos < time.toNanos();
    }

    private static boolean showsStall(Metric metric) {
        return SIGNS_OF_LIFE.contains(metric.metricName().name())
                && metric.metricValue() instanceof Double seconds
                && seconds >= PATIENCE.toSeconds();
    }
}
