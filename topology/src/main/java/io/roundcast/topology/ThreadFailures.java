package io.roundcast.topology;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.topics.KafkaFaults;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what follows when a stream thread fails. It is replaced, and if the cause is one that only an operator can
 * mend, such as a missing right, the next {@link #check} ends the service.
 */
final class ThreadFailures implements StreamsUncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadFailures.class);
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);
    private static final int MAX_CAUSES = 20;

    private final BooleanSupplier stopping;
    private final AtomicReference<@Nullable BadInputException> refusal = new AtomicReference<>();

    ThreadFailures(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    @Override
    public StreamThreadExceptionResponse handle(Throwable fault) {
        if (!stopping.getAsBoolean()) {
            refusalIn(fault)
                    .ifPresentOrElse(
                            found -> refusal.compareAndSet(null, found),
                            () -> LOG.warn("A stream thread failed, and starts again from the last commit", fault));
            LockSupport.parkNanos(PAUSE_AFTER_FAULT.toNanos());
        }
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /** Throws if the pipelines have stopped for good. */
    void check(KafkaStreams.State state) {
        BadInputException found = refusal.get();
        if (found != null) {
            throw found;
        }
        if (state == KafkaStreams.State.ERROR) {
            throw new IllegalStateException("the pipelines have stopped; set ROUNDCAST_LOG=warn to see why");
        }
    }

    private static Optional<BadInputException> refusalIn(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(BadInputException.class::isInstance)
                .map(BadInputException.class::cast)
                .findFirst()
                .or(() -> KafkaFaults.refusalIn(fault));
    }
}
