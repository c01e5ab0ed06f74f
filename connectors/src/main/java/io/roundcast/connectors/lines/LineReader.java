package io.roundcast.connectors.lines;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the lines of a stream that may grow. It leaves out blank lines, line ends, byte-order marks and the NUL
 * bytes that stand before a line once its file was truncated under the writer. It gives UTF-16 as UTF-8, while offsets
 * count the stream's own bytes. Its memory does not depend on the input.
 */
public final class LineReader {
    /** The longest line that is kept, in UTF-8 and without its line end. */
    public static final int MAX_LINE_BYTES = 64 * 1024;

    /** Room for a byte-order mark and carriage returns, which do not count as part of a line. */
    private static final int MAX_HELD_UNITS = MAX_LINE_BYTES + 8;

    private final InputStream in;
    private Encoding encoding = Encoding.UTF_8;
    private boolean encodingIsKnown;
    private byte[] buffer = new byte[2 * MAX_LINE_BYTES];
    private long bufferOffset;
    private int filled;
    private int unread;
    private int searched;
    private boolean overflowed;

    private int start;
    private int end;
    private int untrimmedEnd;
    private byte @Nullable [] recoded;
    private boolean tooLong;
    private long number;
    private long offset;

    public LineReader(InputStream in) {
        this.in = in;
    }

    /**
     * Goes on from an earlier reader's {@link #offset()}, {@link #number()} and {@link #encoding()}; the stream stands at
     * that offset.
     */
    public LineReader(InputStream in, long offset, long number, Encoding encoding) {
        this.in = in;
        this.bufferOffset = offset;
        this.offset = offset;
        this.number = number;
        if (offset > 0) {
            settle(encoding);
        }
    }

    /** Moves to the next line that has its newline. After false, a later call finds what the stream has gained. */
    public boolean next() throws IOException {
        while (true) {
            skipPadding();
            if (encodingIsKnown && findNewline()) {
                if (take(searched, searched + encoding.unitBytes())) {
                    return true;
                }
            } else if (!fill()) {
                return false;
            }
        }
    }

    /** Moves to the line that has no newline, if there is one. For use after {@link #next()} gave false. */
    public boolean takeUnfinished() {
        return (overflowed || unread < filled) && take(endOfWholeUnits(), filled);
    }

    /** Holds the line from {@link #start()} to {@link #end()}, until the cursor moves. */
    public byte[] buffer() {
        return recoded == null ? buffer : recoded;
    }

    public int start() {
        return recoded == null ? start : 0;
    }

    public int end() {
        return recoded == null ? end : recoded.length;
    }

    /** As {@link #end()}, but after any spaces that the line ends with. */
    public int endWithSpaces() {
        int at = end();
        while (recoded == null && at < untrimmedEnd && buffer[at] == ' ') {
            at++;
        }
        return at;
    }

    /** The line as the stream has it, until the cursor moves. */
    public ByteBuffer stored() {
        return ByteBuffer.wrap(buffer, start, end - start);
    }

    /** Where in the stream {@link #stored()} lies. */
    public long startOffset() {
        return bufferOffset + start;
    }

    public byte[] copy() {
        return Arrays.copyOfRange(buffer(), start(), end());
    }

    /** Whether the line is over {@link #MAX_LINE_BYTES}, and its bytes are therefore not to be had. */
    public boolean isTooLong() {
        return tooLong;
    }

    /** The line's number, counted from 1 with blank lines. */
    public long number() {
        return number;
    }

    /** How many bytes of the stream the lines so far take up. */
    public long offset() {
        return offset;
    }

    /** What the stream's first character showed. */
    public Encoding encoding() {
        return encoding;
    }

    private void settle(Encoding found) {
        encoding = found;
        encodingIsKnown = true;
        if (found != Encoding.UTF_8) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
    }

    private void skipPadding() {
        if (!encodingIsKnown) {
            while (unread + 1 < filled && buffer[unread] == 0 && buffer[unread + 1] == 0) {
                unread += 2;
            }
            Encoding found = Encoding.of(buffer, unread, filled);
            if (found == null) {
                return;
            }
            settle(found);
        }
        int unitBytes = encoding.unitBytes();
        // A line without a newline may have been taken in the middle of a unit.
        if (unitBytes == 2 && unread < filled && ((bufferOffset + unread) & 1) == 1) {
            unread++;
        }
        while (unread + unitBytes <= filled && encoding.unitAt(buffer, unread) == 0) {
            unread += unitBytes;
        }
    }

    private boolean findNewline() {
        searched = encoding.findNewline(buffer, Math.max(searched, unread), filled);
        return searched + encoding.unitBytes() <= filled;
    }

    private int endOfWholeUnits() {
        return filled - (filled - unread) % encoding.unitBytes();
    }

    private boolean take(int lineEnd, int nextLine) {
        int unitBytes = encoding.unitBytes();
        // Not only on the first line: files that were joined keep their marks.
        start = unread + encoding.markBytes(buffer, unread, lineEnd);
        end = lineEnd;
        untrimmedEnd = lineEnd;
        while (start < end && isSpace(encoding.unitAt(buffer, start))) {
            start += unitBytes;
        }
        while (start < end && isSpace(encoding.unitAt(buffer, end - unitBytes))) {
            end -= unitBytes;
        }
        recoded = unitBytes == 1
                ? null
                : new String(buffer, start, end - start, encoding.charset()).getBytes(StandardCharsets.UTF_8);
        tooLong = overflowed || end() - start() > MAX_LINE_BYTES;
        overflowed = false;
        unread = nextLine;
        offset = bufferOffset + nextLine;
        number++;
        return tooLong || !isBlank();
    }

    /** A tab at either end stays in the line, since it may stand beside an empty column. */
    private boolean isBlank() {
        for (int at = start; at < end; at += encoding.unitBytes()) {
            int unit = encoding.unitAt(buffer, at);
            if (unit != '\t' && !isSpace(unit)) {
                return false;
            }
        }
        return true;
    }

    /** Besides white space, NUL and the Ctrl-Z with which DOS tools end a file. */
    private static boolean isSpace(int unit) {
        return unit == ' ' || unit == '\r' || unit == 0 || unit == 0x1A;
    }

    private boolean fill() throws IOException {
        if (filled - unread > MAX_HELD_UNITS * encoding.unitBytes()) {
            overflowed = true;
            unread = endOfWholeUnits();
        }
        if (unread > 0) {
            System.arraycopy(buffer, unread, buffer, 0, filled - unread);
            bufferOffset += unread;
            filled -= unread;
            searched = Math.max(0, searched - unread);
            unread = 0;
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(count, 0);
        return count > 0;
    }
}
