package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import org.jspecify.annotations.Nullable;

/**
 * Turns the lines of one file into requests of the area {@code default}. It keeps the columns that a header named, so
 * it serves one sequence of lines, and one thread.
 */
public interface LogFormat {
    /** Detects the format of each line. */
    static LogFormat forNewFile() {
        return of(null);
    }

    /**
     * The format that an Apache LogFormat or nginx log_format string describes; for null, {@link #forNewFile()}.
     *
     * @throws BadInputException for a string that describes no access log
     */
    static LogFormat of(@Nullable String formatString) {
        return below("", formatString);
    }

    /** The same format, as it is after the lines that {@link #header()} gave. */
    static LogFormat below(String header, @Nullable String formatString) {
        return new LogOptions(formatString, false).formatBelow(header);
    }

    /** What the lines so far mean for those that follow: the names of columns, and the pieces of split lines. */
    default String header() {
        return "";
    }

    /** Whether a header or a directive has been read. */
    default boolean hasColumns() {
        return !header().isEmpty();
    }

    /** Whether a line that a container runtime split has yet to end. */
    default boolean awaitsPiece() {
        return false;
    }

    /** Whether any line has come from a container or from syslog, which also carry other messages. */
    default boolean sawWrapper() {
        return false;
    }

    /**
     * Reads any bytes from {@code start} up to {@code end}, which hold one line without its line end.
     *
     * @return null for a line that stands for no request, such as a header or a directive
     */
    @Nullable
    Request parse(byte[] line, int start, int end) throws UnreadableLineException;

    /** Reads the line at which the cursor stands. */
    default @Nullable Request parse(LineReader line) throws UnreadableLineException {
        if (line.isTooLong()) {
            throw new UnreadableLineException(TrimmedFormat.TOO_LONG);
        }
        return parse(line.buffer(), line.start(), line.end());
    }
}
