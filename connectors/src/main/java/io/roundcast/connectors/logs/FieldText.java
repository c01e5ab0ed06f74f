package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.ByteSearch;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The text of a field's bytes. */
final class FieldText {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final char REPLACEMENT = 0xFFFD;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private FieldText() {}

    /**
     * A byte that is not UTF-8 is read as Windows-1252. One of the five that have no meaning there becomes {@code \xHH},
     * as a server would escape it, so different names stay different.
     */
    static String of(byte[] line, int start, int end) {
        String text = new String(line, start, end - start, StandardCharsets.UTF_8);
        return text.indexOf(REPLACEMENT) < 0 ? text : withLegacyBytes(ByteBuffer.wrap(line, start, end - start));
    }

    /** Null for an empty field and for {@code -}. */
    static @Nullable String orNull(byte[] line, int start, int end) {
        return start == end || isDash(line, start, end) ? null : of(line, start, end);
    }

    static boolean isUtf8(byte[] line, int start, int end) {
        return ByteSearch.isAscii(line, start, end)
                || !StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(line, start, end - start), CharBuffer.allocate(end - start), true)
                        .isError();
    }

    static boolean isDash(byte[] line, int start, int end) {
        return end - start == 1 && line[start] == '-';
    }

    static boolean isDigit(byte value) {
        return value >= '0' && value <= '9';
    }

    static boolean isSpace(byte value) {
        return value == ' ' || value == '\t';
    }

    static int skipSpaces(byte[] line, int start, int end) {
        int at = start;
        while (at < end && isSpace(line[at])) {
            at++;
        }
        return at;
    }

    private static String withLegacyBytes(ByteBuffer bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        CharBuffer text = CharBuffer.allocate(4 * bytes.remaining());
        while (decoder.decode(bytes, text, true).isError()) {
            byte legacy = bytes.get();
            String letter = new String(new byte[] {legacy}, LEGACY);
            text.put(letter.charAt(0) == REPLACEMENT ? "\\x" + HEX.toHexDigits(legacy) : letter);
        }
        return text.flip().toString();
    }
}
