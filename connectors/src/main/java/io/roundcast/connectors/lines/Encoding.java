package io.roundcast.connectors.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** How a stream's text is stored. Legacy code pages pass for UTF-8 here, since their line ends are the same. */
public enum Encoding {
    UTF_8,
    UTF_16LE,
    UTF_16BE;

    /**
     * UTF-16 shows by its mark, or else by the zero byte in a first character that is Latin.
     *
     * @param start an even place in the stream, with no pair of zero bytes at it
     * @return null while the bytes are too few to tell
     */
    public static @Nullable Encoding of(byte[] bytes, int start, int end) {
        if (end - start < 2 || (bytes[start] == 0 && end - start < 3)) {
            return null;
        }
        if (UTF_16LE.unitAt(bytes, start) == 0xFEFF || bytes[start + 1] == 0) {
            return UTF_16LE;
        }
        boolean latin = bytes[start] == 0 && bytes[start + 2] == 0;
        return latin || UTF_16BE.unitAt(bytes, start) == 0xFEFF ? UTF_16BE : UTF_8;
    }

    int unitBytes() {
        return this == UTF_8 ? 1 : 2;
    }

    int unitAt(byte[] bytes, int at) {
        return switch (this) {
            case UTF_8 -> bytes[at] & 0xFF;
            case UTF_16LE -> (bytes[at + 1] & 0xFF) << 8 | (bytes[at] & 0xFF);
            case UTF_16BE -> (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
        };
    }

    /** The first whole newline from the unit at {@code start} on, or else the end of the whole units. */
    int findNewline(byte[] bytes, int start, int end) {
        if (this == UTF_8) {
            return ByteSearch.find(bytes, start, end, '\n');
        }
        int at = start;
        while (at + 1 < end && unitAt(bytes, at) != '\n') {
            at += 2;
        }
        return at;
    }

    /** The length of the byte-order mark at that place, or 0. */
    public int markBytes(byte[] bytes, int start, int end) {
        if (this != UTF_8) {
            return end - start >= 2 && unitAt(bytes, start) == 0xFEFF ? 2 : 0;
        }
        boolean marked = end - start >= 3
                && bytes[start] == (byte) 0xEF
                && bytes[start + 1] == (byte) 0xBB
                && bytes[start + 2] == (byte) 0xBF;
        return marked ? 3 : 0;
    }

    public Charset charset() {
        return switch (this) {
            case UTF_8 -> StandardCharsets.UTF_8;
            case UTF_16LE -> StandardCharsets.UTF_16LE;
            case UTF_16BE -> StandardCharsets.UTF_16BE;
        };
    }
}
