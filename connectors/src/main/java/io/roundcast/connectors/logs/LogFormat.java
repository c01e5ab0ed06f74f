package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Turns the lines of one file into requests of the area {@code default}. It keeps the columns that a header named, so
 * it serves one sequence of lines, and one thread.
 */
public interface LogFormat {
    /** Detects the format of each line. */
    static LogFormat forNewFile() {
        return new DetectedFormat();
    }

    /**
     * The format that an Apache LogFormat or nginx log_format string describes; for null, {@link #forNewFile()}.
     *
     * @throws BadInputException for a string that describes no access log
     */
    static LogFormat of(@Nullable String formatString) {
        if (formatString == null || formatString.equals("common") || formatString.equals("combined")) {
            return forNewFile();
        }
        return new DescribedFormat(FormatString.of(formatString));
    }

    /** The same format, as it is after the lines that {@link #header()} gave. */
    static LogFormat below(String header, @Nullable String formatString) {
        LogFormat format = of(formatString);
        for (String line : header.split("\n", -1)) {
            byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
            try {
                format.parse(bytes, 0, bytes.length);
            } catch (UnreadableLineException ofAnotherFormat) {
                return of(formatString);
            }
        }
        return format;
    }

    /** The lines so far that say how to read those that follow; empty in a format that has none. */
    default String header() {
        return "";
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
