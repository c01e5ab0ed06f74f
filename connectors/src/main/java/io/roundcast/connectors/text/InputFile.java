package io.roundcast.connectors.text;

import io.roundcast.connectors.heap.Heap;
import io.roundcast.connectors.lines.Gzip;
import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Enumeration;
import java.util.function.Consumer;

/**
 * A file of text, plain or gzipped. Its readers throw {@link BadInputException} for whatever is wrong with it.
 *
 * @param path {@code -} for standard input
 */
public record InputFile(String path) {
    private static final int BLOCK_BYTES = 64 << 10;
    private static final int MOST_MESSAGE_CHARS = 1_000;

    /** What messages call it. */
    public String name() {
        return path.equals("-") ? "stdin" : path;
    }

    /** Reads text of any length as it arrives. */
    public Reader stream(Consumer<String> notes) {
        InputStream stored = open();
        return new TextReader(this, stored, () -> Gzip.contentOf(stored), notes);
    }

    /** Takes in all the bytes first, so that a file over the limit is refused before anything is built from it. */
    public Reader whole(int mostMebibytes, Consumer<String> notes) {
        Deque<byte[]> blocks = new ArrayDeque<>();
        long bytes = 0;
        long roomBytes = Heap.mostBytes() / 2;
        try (InputStream stored = open();
                InputStream content = Gzip.contentOf(stored)) {
            byte[] block = new byte[BLOCK_BYTES];
            for (int count; (count = content.readNBytes(block, 0, BLOCK_BYTES)) > 0; ) {
                bytes += count;
                if (bytes > (long) mostMebibytes << 20) {
                    throw refuse(
                            "the text is over the limit of " + mostMebibytes + " MiB; split it, or leave some out");
                } else if (bytes > roomBytes) {
                    // Counting goes on, since more heap is no remedy for a file that is over the limit.
                    blocks.clear();
                } else {
                    blocks.add(Arrays.copyOf(block, count));
                }
            }
        } catch (IOException fault) {
            throw unreadable(fault);
        }
        if (bytes > roomBytes) {
            throw refuse("reading it " + Heap.shortage());
        }
        InputStream content = draining(blocks);
        return new TextReader(this, content, () -> content, notes);
    }

    /** One line of a readable length that names this file, whatever the reason quotes. */
    public BadInputException refuse(String whyAndRemedy) {
        return new BadInputException(oneLine(name() + ": " + whyAndRemedy));
    }

    /** A message without control characters, and without its middle where that is very long. */
    public static String oneLine(String message) {
        int kept = MOST_MESSAGE_CHARS / 2;
        String shown = message.length() > MOST_MESSAGE_CHARS
                ? message.substring(0, kept) + " ... " + message.substring(message.length() - kept)
                : message;
        return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    BadInputException unreadable(IOException fault) {
        return refuse(
                Gzip.isDamage(fault)
                        ? "the gzip data is cut off or damaged; copy the file again"
                        : "cannot be read (" + fault.getMessage() + "); check the file and its disk");
    }

    private InputStream open() {
        if (path.equals("-")) {
            return System.in;
        }
        try {
            if (Files.isDirectory(Path.of(path))) {
                throw refuse("cannot be read, since it is a folder; name a file");
            }
            return Files.newInputStream(Path.of(path));
        } catch (NoSuchFileException | InvalidPathException missing) {
            throw refuse("no such file; check the path");
        } catch (AccessDeniedException denied) {
            throw refuse("permission denied; make the file readable");
        } catch (IOException fault) {
            throw unreadable(fault);
        }
    }

    /** Lets go of each block once it is read, which leaves its room to what is built from it. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else
    private static InputStream draining(Deque<byte[]> blocks) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return !blocks.isEmpty();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(blocks.remove());
            }
        });
    }
}
