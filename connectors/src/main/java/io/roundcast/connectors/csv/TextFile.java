package io.roundcast.connectors.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.lines.Gzip;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * The whole text of a file, however it was saved.
 *
 * @param text with no byte-order mark, and a line feed for every kind of line end
 */
public record TextFile(String name, String text) {
    private static final int MOST_BYTES = 128 << 20;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    /**
     * Reads plain or gzipped text in UTF-8 or UTF-16. Anything else is taken as Windows-1252, with a note.
     *
     * @param source a path, or {@code -} for standard input
     */
    public static TextFile read(String source, Consumer<String> notes) {
        Place file = new Place(source.equals("-") ? "stdin" : source, 0);
        String text = decode(bytesOf(source, file), file, notes);
        if (text.indexOf('\0') >= 0) {
            throw file.refuse("this is not text; save a spreadsheet as CSV, and unpack an archive");
        }
        return new TextFile(
                file.source(),
                text.replace("\uFEFF", "").replaceAll("\r\n?", "\n").replace("\u001A", ""));
    }

    public Place line(long number) {
        return new Place(name, number);
    }

    public Place whole() {
        return line(0);
    }

    private static byte[] bytesOf(String source, Place file) {
        try (InputStream stored = source.equals("-") ? System.in : Files.newInputStream(Path.of(source));
                InputStream in = Gzip.contentOf(stored)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw file.refuse("the text is over " + (MOST_BYTES >> 20) + " MiB; split it into several files");
            }
            return bytes;
        } catch (IOException | InvalidPathException fault) {
            throw file.refuse(
                    fault instanceof IOException io && Gzip.isDamage(io)
                            ? "the gzip data is cut off or damaged; copy the file again"
                            : "no such file, or it cannot be read; check the name and the permissions");
        }
    }

    private static String decode(byte[] bytes, Place file, Consumer<String> notes) {
        Charset charset = charsetOf(bytes);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException malformed) {
            if (!charset.equals(UTF_8)) {
                throw file.refuse("the text is cut off or damaged; save it again as UTF-8");
            }
            notes.accept(file + " is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
            return new String(bytes, LEGACY);
        }
    }

    /** UTF-16 shows by its mark, or else by the zero byte in a first character that is Latin. */
    private static Charset charsetOf(byte[] bytes) {
        int head = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (head == 0xFFFE || (head > 0 && bytes[1] == 0)) {
            return UTF_16LE;
        }
        return head == 0xFEFF || (head > 0 && bytes[0] == 0) ? UTF_16BE : UTF_8;
    }
}
