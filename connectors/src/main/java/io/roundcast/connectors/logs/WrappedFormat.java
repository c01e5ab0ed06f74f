package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;
import org.jspecify.annotations.Nullable;

/** The format of one file, whose lines may be wrapped. Its header includes the pieces that wait for their last. */
final class WrappedFormat implements LogFormat {
    private final LogFormat bare;
    private final SplitLines splitLines;
    private final Unwrapper unwrapper;

    WrappedFormat(LogOptions options, String header) {
        LogFormat format = options.bareFormatBelow(SplitLines.withoutPieces(header));
        bare = format;
        splitLines = SplitLines.restore(header);
        unwrapper = new Unwrapper(options, splitLines, (origin, line, start, end) -> format.parse(line, start, end));
    }

    @Override
    public String header() {
        return splitLines.isEmpty() ? bare.header() : bare.header() + splitLines.save();
    }

    @Override
    public boolean hasColumns() {
        return bare.hasColumns();
    }

    @Override
    public boolean awaitsPiece() {
        return !splitLines.isEmpty();
    }

    @Override
    public boolean sawWrapper() {
        return unwrapper.sawWrapper();
    }

    @Override
    public @Nullable Request parse(byte[] line, int start, int end) throws UnreadableLineException {
        return unwrapper.parse(line, start, end);
    }

    /** A piece may end in a space that its line needs. */
    @Override
    public @Nullable Request parse(LineReader line) throws UnreadableLineException {
        if (line.isTooLong()) {
            throw new UnreadableLineException(TrimmedFormat.TOO_LONG);
        }
        return parse(line.buffer(), line.start(), line.endWithSpaces());
    }
}
