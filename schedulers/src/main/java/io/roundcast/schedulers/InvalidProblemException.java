package io.roundcast.schedulers;

/** A problem that is malformed or cannot be solved as posed. The message is the field's path, a colon and the reason. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final String reason;

    public InvalidProblemException(String field, String reason) {
        super(field + ": " + reason);
        this.field = field;
        this.reason = reason;
    }

    /** The path of the field at fault, such as {@code bundles[3].items[0]}. */
    public String field() {
        return field;
    }

    /** What is wrong, and the remedy. */
    public String reason() {
        return reason;
    }
}
