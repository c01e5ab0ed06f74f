package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.GzipBombException;
import java.io.IOException;

/**
 * A line that gave no request.
 *
 * @param source the file's name
 * @param line the line's number, counted from 1
 * @param reason one of a few fixed texts; it never quotes the line, which may hold addresses or secrets
 */
public record UnreadableLine(String source, long line, String reason) {
    /** The line at which a gzip file stops giving text. */
    public static UnreadableLine damagedGzip(String source, long line, IOException fault) {
        return new UnreadableLine(
                source,
                line,
                fault instanceof GzipBombException
                        ? String.valueOf(fault.getMessage())
                        : "the gzip data is cut off or damaged from here on");
    }

    @Override
    public String toString() {
        return source + ":" + line + ": " + reason;
    }
}
