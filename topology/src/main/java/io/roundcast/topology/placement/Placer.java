package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.concurrent.Callable;

/** One planner's state in one area. Every method is called on the stream thread. */
interface Placer {
    /**
     * Copies what a review needs. The callable runs on a solver's thread, and returns a {@link Situation#draft}. It keeps within
     * each cache's storage and the budget, and keeps the standing holdings unless others gain the margin. For input that
     * cannot be planned it returns {@link Situation#stand}.
     */
    Callable<Placement> prepare(Situation situation);

    /** Whether new requests call for a review. */
    default boolean followsRequests() {
        return true;
    }

    /** Keeps a fact of its own, and says whether that calls for a review. */
    default boolean take(Statements.Statement statement) throws Rejection {
        return false;
    }

    /** Whether the clock alone calls for a review. */
    default boolean isDue(Placement standing, Instant now) {
        return false;
    }

    /** Whether a placement with the same holdings must be published at once, and not only within a minute. */
    default boolean isNews(Placement standing, Placement fresh) {
        return false;
    }

    /** Drops what has lapsed. Called about once a minute. */
    default void tidy(long nowMillis) {}
}
