package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.connectors.lines.Encoding;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;
import org.jspecify.annotations.Nullable;

/** What holds for a line in any format: its length, and what may stand around it. */
abstract class TrimmedFormat implements LogFormat {
    static final String TOO_LONG = "the line is longer than " + LineReader.MAX_LINE_BYTES / 1024 + " KiB";
    static final String CR_ALONE = "lines end with CR alone; convert them with tr '\\r' '\\n'";

    @Override
    public final @Nullable Request parse(byte[] line, int start, int end) throws UnreadableLineException {
        int first = start + Encoding.UTF_8.markBytes(line, start, end);
        int last = end;
        while (first < last && isSpace(line[first])) {
            first++;
        }
        while (first < last && isSpace(line[last - 1])) {
            last--;
        }
        if (last - first > LineReader.MAX_LINE_BYTES) {
            throw new UnreadableLineException(TOO_LONG);
        }
        return FieldText.skipSpaces(line, first, last) == last ? null : read(line, first, last);
    }

    /** Reads a line that is not blank. */
    abstract @Nullable Request read(byte[] line, int start, int end) throws UnreadableLineException;

    /** Lines that only a carriage return separates would pass for further fields of the first. */
    static String text(byte[] line, int start, int end) throws UnreadableLineException {
        if (ByteSearch.find(line, start, end, '\r') < end) {
            throw new UnreadableLineException(CR_ALONE);
        }
        return FieldText.of(line, start, end);
    }

    private static boolean isSpace(byte value) {
        return value == ' ' || value == '\r' || value == '\n';
    }
}
