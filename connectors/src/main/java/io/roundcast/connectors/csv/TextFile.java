package io.roundcast.connectors.csv;

import io.roundcast.connectors.text.InputFile;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The whole text of a file, however it was saved.
 *
 * @param text with no byte-order mark, and a line feed for every kind of line end
 * @param notes is told what a reader passed over or assumed
 */
public record TextFile(String name, String text, Consumer<String> notes) {
    private static final int MOST_MEBIBYTES = 128;
    private static final int MOST_LINES = 10_000_000;
    private static final int MOST_LINE_CHARS = 250_000;

    public TextFile(String name, String text) {
        this(name, text, note -> {});
    }

    /**
     * Reads plain or gzipped text in UTF-8 or UTF-16. Anything else is taken as Windows-1252, with a note.
     *
     * @param source a path, or {@code -} for standard input
     */
    public static TextFile read(String source, Consumer<String> notes) {
        return read(new InputFile(source), MOST_MEBIBYTES, notes);
    }

    public static TextFile read(InputFile file, int mostMebibytes, Consumer<String> notes) {
        List<String> parts = new ArrayList<>();
        char[] buffer = new char[16 << 10];
        int lines = 0;
        try (Reader text = file.whole(mostMebibytes, notes)) {
            StringBuilder part = new StringBuilder();
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int at = 0; at < count; at++) {
                    if (buffer[at] == 0) {
                        throw new Place(file.name(), lines + 1L)
                                .refuse("this is not text, since it holds a NUL character; save it again as UTF-8");
                    } else if (buffer[at] == '\n' && ++lines > MOST_LINES) {
                        throw file.refuse(
                                String.format(Locale.ROOT, "over the limit of %,d lines; split it", MOST_LINES));
                    }
                }
                // A builder of the whole text would need three times its size as it grows.
                if (part.append(buffer, 0, count).length() >= buffer.length) {
                    parts.add(part.toString());
                    part.setLength(0);
                }
            }
            parts.add(part.toString());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return new TextFile(file.name(), String.join("", parts), onceEach(notes));
    }

    /** Refuses a line that no table, command or setting needs, and on which their parsers would dwell. */
    public void requireShortLines() {
        long number = 1;
        for (int start = 0, end; start < text.length(); start = end + 1, number++) {
            int lineFeed = text.indexOf('\n', start);
            end = lineFeed < 0 ? text.length() : lineFeed;
            if (end - start > MOST_LINE_CHARS) {
                throw line(number)
                        .refuse(String.format(
                                Locale.ROOT,
                                "the line is over the limit of %,d characters; break it up",
                                MOST_LINE_CHARS));
            }
        }
    }

    public void note(String what) {
        notes.accept(InputFile.oneLine(name + ": " + what));
    }

    /** The sections of a report would each give the same note. */
    private static Consumer<String> onceEach(Consumer<String> notes) {
        Set<String> given = new HashSet<>();
        return note -> {
            if (given.add(note)) {
                notes.accept(note);
            }
        };
    }

    public Place line(long number) {
        return new Place(name, number);
    }

    public Place whole() {
        return line(0);
    }
}
