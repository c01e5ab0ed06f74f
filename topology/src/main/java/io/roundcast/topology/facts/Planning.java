package io.roundcast.topology.facts;

import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;

/** One pipeline's state in one area. Every method is called on the stream thread. */
public interface Planning {
    /** What a solve leaves for the stream thread to do: publish, and retire what is over. */
    interface Outcome {
        void apply(long nowMillis);
    }

    /** Keeps a fact. A rejection makes it a dead letter. */
    void take(Statements.Statement statement) throws Rejection;

    /** Whether a review is called for, by new facts or by the clock. Asked four times a second. */
    boolean isDue(long nowMillis);

    /** The least wall-clock time between two reviews. */
    Duration interval();

    /** Copies what a review needs. The callable runs on another thread, and must not touch the desk. */
    Callable<Outcome> prepare(long nowMillis);

    /** What the last review could not plan, where it ended without throwing. */
    default Optional<String> problem() {
        return Optional.empty();
    }

    /** Drops what has lapsed, whether or not anything is planned. Called about once a minute. */
    void tidy(long nowMillis);
}
