package io.roundcast.connectors.logs;

/** A line is not in its file's format. Has no stack trace, since a file may hold millions of such lines. */
public final class UnreadableLineException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String reason;

    public UnreadableLineException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    /** A fixed text that never quotes the line. */
    public String reason() {
        return reason;
    }
}
