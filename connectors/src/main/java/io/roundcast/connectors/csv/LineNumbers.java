package io.roundcast.connectors.csv;

import java.util.ArrayList;
import java.util.List;

/** The lines that one note is about. It names the first few, and counts the rest. */
public final class LineNumbers {
    private static final int MAX_NAMED = 6;

    private final List<String> named = new ArrayList<>();
    private long count;
    private long last = -1;

    public void add(long line) {
        if (line != last && ++count <= MAX_NAMED) {
            named.add(Long.toString(line));
        }
        last = line;
    }

    /** Says nothing if there are no lines. */
    public void note(TextFile file, String what) {
        if (count == 1) {
            file.note("line " + named.get(0) + ": " + what);
        } else if (count > 1) {
            int listed = count > MAX_NAMED ? MAX_NAMED : named.size() - 1;
            String end = count > MAX_NAMED ? (count - MAX_NAMED) + " more" : named.get(listed);
            file.note("lines " + String.join(", ", named.subList(0, listed)) + " and " + end + ": " + what);
        }
    }
}
