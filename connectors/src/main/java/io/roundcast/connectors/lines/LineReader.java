package io.roundcast.connectors.lines;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A cursor over the lines of a stream that may grow. It leaves out blank lines, line ends, byte-order marks and the NUL
 * bytes that stand before a line once its file was truncated under the writer. Its memory does not depend on the input.
 */
public final class LineReader {
    /** The longest line that is kept, without its line end. */
    public static final int MAX_LINE_BYTES = 64 * 1024;

    /** Room for a byte-order mark and carriage returns, which do not count as part of a line. */
    private static final int MAX_HELD_BYTES = MAX_LINE_BYTES + 8;

    private final InputStream in;
    private final byte[] buffer = new byte[2 * MAX_LINE_BYTES];
    private long bufferOffset;
    private int filled;
    private int unread;
    private int searched;
    private boolean overflowed;

    private int start;
    private int end;
    private boolean tooLong;
    private long number;
    private long offset;

    public LineReader(InputStream in) {
        this(in, 0, 0);
    }

    /** Goes on from an earlier reader's {@link #offset()} and {@link #number()}; the stream stands at that offset. */
    public LineReader(InputStream in, long offset, long number) {
        this.in = in;
        this.bufferOffset = offset;
        this.offset = offset;
        this.number = number;
    }

    /** Moves to the next line that has its newline. After false, a later call finds what the stream has gained. */
    public boolean next() throws IOException {
        while (true) {
            skipPadding();
            int newline = findNewline();
            if (newline < filled) {
                if (take(newline, newline + 1)) {
                    return true;
                }
            } else if (!fill()) {
                return false;
            }
        }
    }

    /** Moves to the line that has no newline, if there is one. For use after {@link #next()} gave false. */
    public boolean takeUnfinished() {
        return (overflowed || unread < filled) && take(filled, filled);
    }

    /** Holds the line from {@link #start()} to {@link #end()}, until the cursor moves. */
    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Where in the stream {@link #start()} lies. */
    public long startOffset() {
        return bufferOffset + start;
    }

    public byte[] copy() {
        return Arrays.copyOfRange(buffer, start, end);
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

    private void skipPadding() {
        while (unread < filled && buffer[unread] == 0) {
            unread++;
        }
    }

    private int findNewline() {
        searched = ByteSearch.find(buffer, Math.max(searched, unread), filled, '\n');
        return searched;
    }

    private boolean take(int lineEnd, int nextLine) {
        start = unread;
        end = lineEnd;
        // Not only on the first line: files that were joined keep their marks.
        if (end - start >= 3
                && buffer[start] == (byte) 0xEF
                && buffer[start + 1] == (byte) 0xBB
                && buffer[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        while (start < end && isSpace(buffer[start])) {
            start++;
        }
        while (start < end && isSpace(buffer[end - 1])) {
            end--;
        }
        tooLong = overflowed || end - start > MAX_LINE_BYTES;
        overflowed = false;
        unread = nextLine;
        offset = bufferOffset + nextLine;
        number++;
        return tooLong || start < end;
    }

    /** Besides white space, NUL and the Ctrl-Z with which DOS tools end a file. */
    private static boolean isSpace(byte value) {
        return value == ' ' || value == '\r' || value == '\t' || value == 0 || value == 0x1A;
    }

    private boolean fill() throws IOException {
        if (filled - unread > MAX_HELD_BYTES) {
            overflowed = true;
            unread = filled;
        }
        if (unread > 0) {
            System.arraycopy(buffer, unread, buffer, 0, filled - unread);
            bufferOffset += unread;
            filled -= unread;
            unread = 0;
        }
        searched = filled;
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(count, 0);
        return count > 0;
    }
}
