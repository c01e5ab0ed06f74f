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
        return new CommonLogFormat();
    }

    /**
     * The format that an Apache LogFormat or nginx log_format string describes; for null, {@link #forNewFile()}.
     *
     * @throws BadInputException for a string that describes no access log
     */
    static LogFormat of(@Nullable String formatString) {
        if (formatString != null) {
            throw new BadInputException("format strings are not read yet");
        }
        return forNewFile();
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
            throw new UnreadableLineException("the line is longer than " + LineReader.MAX_LINE_BYTES / 1024 + " KiB");
        }
        return parse(line.buffer(), line.start(), line.end());
    }
}
