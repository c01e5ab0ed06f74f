package io.roundcast.connectors.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.lines.Encoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8 or UTF-16, with a line feed for every kind of line end and no byte-order mark. A byte that is not UTF-8
 * is taken as Windows-1252, with a note. It never waits for more input while it has text to give.
 */
final class TextReader extends Reader {
    /** Opened at the first read, since telling gzip from text waits for input. */
    interface Content {
        InputStream open() throws IOException;
    }

    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int BUFFER_SIZE = 16 << 10;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final InputFile file;
    private final Closeable stored;
    private final Content content;
    private final Consumer<String> notes;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer text = CharBuffer.allocate(BUFFER_SIZE).flip();
    private CharsetDecoder decoder = UTF_8.newDecoder();
    private @Nullable InputStream in;
    private boolean ended;
    private boolean noted;
    private char previous = '\n';
    private long line = 1;

    TextReader(InputFile file, Closeable stored, Content content, Consumer<String> notes) {
        this.file = file;
        this.stored = stored;
        this.content = content;
        this.notes = notes;
    }

    @Override
    public int read(char[] into, int start, int length) {
        try {
            while (!text.hasRemaining()) {
                if (!decode(in == null ? begin() : in)) {
                    return -1;
                }
                tidy();
            }
        } catch (IOException fault) {
            throw file.unreadable(fault);
        }
        int count = Math.min(length, text.remaining());
        text.get(into, start, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        (in == null ? stored : in).close();
    }

    private InputStream begin() throws IOException {
        InputStream opened = content.open();
        in = opened;
        bytes.clear();
        Encoding encoding = null;
        for (int next; encoding == null && (next = opened.read()) >= 0; ) {
            encoding = Encoding.of(bytes.put((byte) next).array(), 0, bytes.position());
        }
        bytes.flip();
        decoder = Objects.requireNonNullElse(encoding, Encoding.UTF_8).charset().newDecoder();
        return opened;
    }

    /** Fills the text with at least one character; false at the end. */
    private boolean decode(InputStream source) throws IOException {
        text.clear();
        CoderResult result = decoder.decode(bytes, text, ended);
        while (text.position() == 0 && result.isUnderflow() && !ended) {
            bytes.compact();
            int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
            result = decoder.decode(bytes, text, ended);
        }
        if (text.position() == 0 && result.isError()) {
            text.put(guess(bytes.get()));
        }
        return text.flip().hasRemaining();
    }

    private char guess(byte stray) {
        if (!decoder.charset().equals(UTF_8)) {
            throw file.refuse("line " + line + ": the UTF-16 text is cut off or damaged; save it again as UTF-8");
        }
        if (!noted) {
            noted = true;
            notes.accept(file.name() + " is not UTF-8 at line " + line
                    + ", and was read as Windows-1252; if names look wrong, save it as UTF-8");
        }
        char letter = new String(new byte[] {stray}, LEGACY).charAt(0);
        // The five bytes that the code page leaves out stay apart, and so do names that differ in them.
        return letter == '\uFFFD' ? (char) Byte.toUnsignedInt(stray) : letter;
    }

    private void tidy() {
        char[] chars = text.array();
        int kept = 0;
        for (int at = 0, end = text.limit(); at < end; at++) {
            char next = chars[at];
            if (next == '\r' || (next == '\n' && previous != '\r')) {
                chars[kept++] = '\n';
                line++;
            } else if (next == 0 && line == 1) {
                throw file.refuse("this is not text; unpack an archive, and save a spreadsheet as CSV in UTF-8");
            } else if (next != '\n' && next != DOS_END_OF_FILE && !isMark(next)) {
                chars[kept++] = next;
            }
            previous = next;
        }
        text.limit(kept);
    }

    /** Not only on the first line: files that were joined keep their marks. */
    private boolean isMark(char next) {
        return next == BYTE_ORDER_MARK && (previous < ' ' || previous == BYTE_ORDER_MARK);
    }
}
