package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;

/** Turns the lines of one file into requests of the area {@code default}. It may keep state between lines. */
public interface LogFormat {
    /** The format in which to read one more file. */
    static LogFormat forNewFile() {
        return new CommonLogFormat();
    }

    /** Reads the line, which is not blank, from {@code start} up to {@code end}. */
    Request parse(byte[] line, int start, int end) throws UnreadableLineException;

    /** Reads the line at which the cursor stands. */
    default Request parse(LineReader line) throws UnreadableLineException {
        if (line.isTooLong()) {
            throw new UnreadableLineException("the line is longer than " + LineReader.MAX_LINE_BYTES / 1024 + " KiB");
        }
        return parse(line.buffer(), line.start(), line.end());
    }
}
