package io.roundcast.connectors.follow;

/** A source of lines. It goes on from where it stopped, so each batch that it fills must commit before the next. */
interface Feed extends AutoCloseable {
    /** Adds the lines that are ready, as far as there is room, and the positions that account for them. Never waits. */
    void fill(Batch batch);

    /** Whether it will give no more. */
    boolean hasEnded();

    @Override
    void close();
}
