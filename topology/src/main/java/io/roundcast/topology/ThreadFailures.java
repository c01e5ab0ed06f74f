package io.roundcast.topology;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what follows when a stream thread fails. */
final class ThreadFailures implements StreamsUncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadFailures.class);
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);

    private final BooleanSupplier stopping;

    ThreadFailures(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    @Override
    public StreamThreadExceptionResponse handle(Throwable fault) {
        if (!stopping.getAsBoolean()) {
            LOG.warn("A stream thread failed, and starts again from the last commit", fault);
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
        }
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** Throws if the pipelines have stopped for good. */
    void check(KafkaStreams.State state) {
        if (state == KafkaStreams.State.ERROR) {
            throw new IllegalStateException("the pipelines have stopped; set ROUNDCAST_LOG=warn to see why");
        }
    }
}
