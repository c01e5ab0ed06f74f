package io.roundcast.cli.logs;

import io.roundcast.connectors.logs.UnreadableLine;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Names the first unreadable lines one by one, and counts the rest by file and reason. */
public final class UnreadableReport {
    private static final int NAMED_LINES = 20;

    private record Kind(String source, String reason) {}

    private record Tally(long firstLine, long lines) {}

    private final PrintWriter err;
    private final Map<Kind, Tally> rest = new LinkedHashMap<>();
    private int named;

    public UnreadableReport(PrintWriter err) {
        this.err = err;
    }

    public void report(UnreadableLine line) {
        if (named < NAMED_LINES) {
            named++;
            err.println(line);
        } else {
            rest.merge(
                    new Kind(line.source(), line.reason()),
                    new Tally(line.line(), 1),
                    (earlier, one) -> new Tally(earlier.firstLine(), earlier.lines() + 1));
        }
    }

    /** Prints the counts of the lines that were not named. */
    public void finish() {
        rest.forEach((kind, tally) -> err.println(new UnreadableLine(kind.source(), tally.firstLine(), kind.reason())
                + (tally.lines() == 1 ? "" : String.format(Locale.ROOT, " (and %d more like it)", tally.lines() - 1))));
        rest.clear();
        err.flush();
    }
}
