package io.roundcast.cli.embedded;

/** A refusal by the embedded registry, with Confluent's error code. The code's first three digits are the status. */
final class RegistryError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    static final int BAD_REQUEST = 400;
    static final int FORBIDDEN = 403;
    static final int NO_ROUTE = 404;
    static final int NO_SUBJECT = 40401;
    static final int NO_VERSION = 40402;
    static final int NO_SCHEMA = 40403;
    static final int NO_SUBJECT_LEVEL = 40408;
    static final int WRONG_METHOD = 405;
    static final int INCOMPATIBLE = 409;
    static final int TOO_LARGE = 413;
    static final int WRONG_MEDIA_TYPE = 415;
    static final int INVALID_SCHEMA = 42201;
    static final int INVALID_VERSION = 42202;
    static final int INVALID_LEVEL = 42203;
    static final int INVALID_SUBJECT = 42208;
    static final int STORE_FAILED = 50001;

    private final int code;

    RegistryError(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    int code() {
        return code;
    }

    int status() {
        return code < 1000 ? code : code / 100;
    }
}
