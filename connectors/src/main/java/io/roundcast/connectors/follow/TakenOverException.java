package io.roundcast.connectors.follow;

/** Another follower has one of these logs, so what this one has read and not committed must be dropped. */
final class TakenOverException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message names the other follower or the log, and the remedy. */
    TakenOverException(String message) {
        super(message);
    }
}
