package io.roundcast.connectors.export;

/** A format cannot say what the plan demands. The message gives the remedy. */
public final class CannotExportException extends Exception {
    private static final long serialVersionUID = 1;

    CannotExportException(String message) {
        super(message);
    }
}
