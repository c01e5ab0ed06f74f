package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogCounts;

/** Ships the lines of some logs to the requests topic. One thread runs it, and any may close it. */
public interface Follower extends AutoCloseable {
    /** Ships until it is closed, or its logs have ended. */
    void follow();

    /** Ships what the logs hold now. */
    void shipOnce();

    /** What it knows to have committed. */
    LogCounts counts();

    @Override
    void close();
}
