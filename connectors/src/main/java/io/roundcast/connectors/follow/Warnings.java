package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logs.Plausibility;
import io.roundcast.connectors.logs.UnreadableLine;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warnings about files and lines, kept from flooding the log. */
public final class Warnings {
    private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);
    private static final int LINES_PER_WINDOW = 20;
    private static final Duration WINDOW = Duration.ofMinutes(1);
    private static final int MAX_REMEMBERED = 100_000;
    private static final int MAX_TALLIED_LOGS = 1_000;

    /** A log is judged soon, and then again over longer runs of lines, since its format may change. */
    private static final int FIRST_JUDGED_LINES = 100;

    private static final int LATER_JUDGED_LINES = 10_000;

    private record Tally(Plausibility lines, boolean first) {}

    private final Consumer<String> log;
    private final Map<String, Tally> tallyByLog = new HashMap<>();
    private final Set<String> given = new HashSet<>();
    private Instant windowEnd = Instant.MIN;
    private long linesInWindow;

    public Warnings() {
        this(LOG::warn);
    }

    Warnings(Consumer<String> log) {
        this.log = log;
    }

    void once(Path file, String message) {
        once(file + " " + message);
    }

    void cannotRead(Path file, IOException fault) {
        if (!(fault instanceof NoSuchFileException)) {
            once(file, "cannot be read, and will be tried again: " + fault.getMessage());
        }
    }

    /** Warns of unreadable lines and of results that cannot be right, and adds the committed lines to the counts. */
    public LogCounts account(List<Entry> committed, LogCounts before) {
        long unreadableLines = 0;
        for (Entry entry : committed) {
            if (entry instanceof Entry.Unreadable unreadable) {
                unreadableLines++;
                unreadable(unreadable.line(), Instant.now());
                tallyOf(unreadable.line().source()).addUnreadable();
            } else if (entry instanceof Entry.Parsed parsed) {
                tallyOf(parsed.source()).add(parsed.request());
            }
        }
        tallyByLog.replaceAll(
                (source, tally) -> tally.lines().lines() < (tally.first() ? FIRST_JUDGED_LINES : LATER_JUDGED_LINES)
                        ? tally
                        : judge(source, tally));
        return before.plus(committed.size() - unreadableLines, unreadableLines);
    }

    void unreadable(UnreadableLine line, Instant now) {
        endWindowIfDue(now);
        if (linesInWindow++ == 0) {
            windowEnd = now.plus(WINDOW);
        }
        if (linesInWindow <= LINES_PER_WINDOW) {
            log.accept(line.toString());
        }
    }

    public void endWindowIfDue(Instant now) {
        if (now.isAfter(windowEnd)) {
            countUnnamedLines();
        }
    }

    /** Says what is left to say when the follower stops, also about logs that were too short to be judged. */
    public void endWindow() {
        countUnnamedLines();
        tallyByLog.replaceAll((source, tally) -> tally.first() ? judge(source, tally) : tally);
    }

    private void countUnnamedLines() {
        if (linesInWindow > LINES_PER_WINDOW) {
            log.accept(
                    (linesInWindow - LINES_PER_WINDOW) + " more lines were unreadable; the dead-letter topic has them");
        }
        linesInWindow = 0;
    }

    private Plausibility tallyOf(String source) {
        if (tallyByLog.size() >= MAX_TALLIED_LOGS && !tallyByLog.containsKey(source)) {
            tallyByLog.clear();
        }
        return tallyByLog
                .computeIfAbsent(source, unused -> new Tally(new Plausibility(), true))
                .lines();
    }

    /** Returns the tally for the lines that follow. */
    private Tally judge(String source, Tally tally) {
        tally.lines().doubts().forEach(doubt -> once(source + ": " + doubt.text()));
        return new Tally(new Plausibility(), false);
    }

    private void once(String warning) {
        if (given.size() >= MAX_REMEMBERED) {
            given.clear();
        }
        if (given.add(warning)) {
            log.accept(warning);
        }
    }
}
