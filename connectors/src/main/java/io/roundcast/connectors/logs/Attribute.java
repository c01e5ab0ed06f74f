package io.roundcast.connectors.logs;

/** What a field of a line says about its request. */
enum Attribute {
    /** A date and time, or the time of day beside a {@link #DATE}. */
    TIME,
    DATE,
    CLIENT,
    /** Method, target and protocol in one. */
    REQUEST_LINE,
    METHOD,
    TARGET,
    QUERY,
    STATUS,
    BYTES,
    REFERER,
    USER_AGENT,
    /** A User-Agent whose spaces are written as {@code +} or {@code %20}. */
    ENCODED_USER_AGENT,
    HOST,
    /** The virtual host where another field names the client, and otherwise the client. */
    HOST_OR_CLIENT
}
