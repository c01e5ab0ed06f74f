package io.roundcast.connectors.logs;

/** What a field of a line says about its request. */
enum Attribute {
    /** A date and time, or the time of day beside a {@link #DATE}. */
    TIME,
    DATE,
    CLIENT,
    /** The client as a proxy passed it on. It counts on request, or where no other field names the client. */
    FORWARDED_FOR,
    /** Method, target and protocol in one. */
    REQUEST_LINE,
    METHOD,
    /** What Azure Storage logs in place of a method, such as {@code GetBlob}. */
    STORAGE_OPERATION,
    TARGET,
    /** A path that may lack its first slash. */
    RELATIVE_PATH,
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
