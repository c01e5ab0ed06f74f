package io.roundcast.connectors.logs;

import io.roundcast.schemas.avro.Request;

/** Takes what a log holds, in the log's order. */
public interface LogListener {
    /** The request is the listener's to keep or change. */
    void request(Request request);

    void unreadable(UnreadableLine line);

    /** Tells of a guess that was made about a file, or of a result that cannot be right. */
    default void note(String text) {}

    /**
     * Tells of further bytes, as stored, that have been dealt with; for a file they add up to its size. It is called
     * before each wait for input.
     */
    default void progress(long storedBytes) {}
}
