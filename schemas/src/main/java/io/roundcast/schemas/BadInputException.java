package io.roundcast.schemas;

/**
 * Input that its author can mend. The message names the file, line or field and the remedy, and is shown alone, without
 * a stack trace.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
