package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.schemas.avro.Request;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What one line became. */
public sealed interface Entry {
    /** What the objects around a line's text take. */
    int OVERHEAD_BYTES = 256;

    /** About how much memory it holds. */
    int weightBytes();

    record Parsed(Request request, String source, int weightBytes) implements Entry {}

    /** The text is null where it was not kept. */
    record Unreadable(UnreadableLine line, @Nullable ByteBuffer text) implements Entry {
        @Override
        public int weightBytes() {
            return OVERHEAD_BYTES + (text == null ? 0 : text.capacity());
        }
    }

    /** Null for a line that stands for no request, such as a header. */
    static @Nullable Entry of(LineReader line, LogFormat format, String source, String area) {
        try {
            Request request = format.parse(line);
            if (request == null) {
                return null;
            }
            request.setArea(area);
            return new Parsed(request, source, OVERHEAD_BYTES + line.end() - line.start());
        } catch (UnreadableLineException fault) {
            return new Unreadable(
                    new UnreadableLine(source, line.number(), fault.reason()),
                    line.isTooLong() ? null : ByteBuffer.wrap(line.copy()));
        }
    }
}
