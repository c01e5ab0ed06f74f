package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logs.UnreadableLine;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warnings about files and lines, kept from flooding the log. */
public final class Warnings {
    private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);
    private static final int LINES_PER_WINDOW = 20;
    private static final Duration WINDOW = Duration.ofMinutes(1);
    private static final int MAX_REMEMBERED = 100_000;

    private final Set<String> given = new HashSet<>();
    private Instant windowEnd = Instant.MIN;
    private long linesInWindow;

    void once(Path file, String message) {
        if (given.size() >= MAX_REMEMBERED) {
            given.clear();
        }
        if (given.add(file + " " + message)) {
            LOG.warn("{} {}", file, message);
        }
    }

    void cannotRead(Path file, IOException fault) {
        if (!(fault instanceof NoSuchFileException)) {
            once(file, "cannot be read, and will be tried again: " + fault.getMessage());
        }
    }

    /** Warns of the unreadable lines among those that were committed, and adds all to the counts. */
    public LogCounts account(List<Entry> committed, LogCounts before) {
        long unreadableLines = 0;
        for (Entry entry : committed) {
            if (entry instanceof Entry.Unreadable unreadable) {
                unreadableLines++;
                unreadable(unreadable.line(), Instant.now());
            }
        }
        return before.plus(committed.size() - unreadableLines, unreadableLines);
    }

    void unreadable(UnreadableLine line, Instant now) {
        endWindowIfDue(now);
        if (linesInWindow++ == 0) {
            windowEnd = now.plus(WINDOW);
        }
        if (linesInWindow <= LINES_PER_WINDOW) {
            LOG.warn("{}", line);
        }
    }

    public void endWindowIfDue(Instant now) {
        if (now.isAfter(windowEnd)) {
            endWindow();
        }
    }

    public void endWindow() {
        if (linesInWindow > LINES_PER_WINDOW) {
            LOG.warn("{} more lines were unreadable; the dead-letter topic has them", linesInWindow - LINES_PER_WINDOW);
        }
        linesInWindow = 0;
    }
}
