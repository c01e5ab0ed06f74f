package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogCounts;

/** Ships the lines of some logs to the requests topic. One thread runs it, and any may close it. */
public interface Follower extends AutoCloseable {
    /** Whether a follower that is running can ship. */
    enum State {
        SHIPPING,
        /** It waits for Kafka or the registry. */
        OUTAGE,
        /** It waits for another follower to leave its logs. */
        TAKEN_OVER
    }

    /** Ships until it is closed, or its logs have ended. */
    void follow();

    /** Ships what the logs hold now. */
    void shipOnce();

    /** What it knows to have committed. */
    LogCounts counts();

    default State state() {
        return State.SHIPPING;
    }

    /** How often another follower has taken its logs. */
    default long takeovers() {
        return 0;
    }

    @Override
    void close();
}
