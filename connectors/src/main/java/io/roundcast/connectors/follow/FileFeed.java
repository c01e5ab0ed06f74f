package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.SplitLines;
import io.roundcast.schemas.avro.LogPosition;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines of files. Logs take turns, and within a log the older file comes first, which keeps time in order. */
final class FileFeed implements Feed {
    /** How far a feed reads. */
    enum Reach {
        WHAT_IS_THERE,
        FOR_EVER
    }

    private static final Duration SURVEY_INTERVAL = Duration.ofMillis(200);
    /** Among very many files, surveys are spaced so that they take a twentieth of the time. */
    private static final int SURVEY_SPACING = 20;

    private static final Duration MAX_SURVEY_INTERVAL = Duration.ofSeconds(5);
    private static final int TURN_BYTES = 512 * 1024;
    private static final int MAX_OPEN_FILES = 128;
    private static final int MAX_UNPACKING = 16;

    private static final Comparator<Tail> OLDEST_FIRST = Comparator.<Tail, Boolean>comparing(FileFeed::isLive)
            .thenComparing(tail -> tail.sighting().modified());

    private final FileTracker tracker;
    private final Reach reach;
    private final InstantSource clock;
    private final Warnings warnings;
    private final Deque<Path> turns = new ArrayDeque<>();
    private final Map<Path, List<Tail>> filesByLog = new LinkedHashMap<>();
    private Instant surveyed = Instant.MIN;
    private Instant nextSurvey = Instant.MIN;
    private boolean caughtUp;
    private int openFiles;
    private int unpacking;

    FileFeed(List<Watch> watches, Collection<LogPosition> saved, Reach reach, InstantSource clock, Warnings warnings) {
        this.tracker = new FileTracker(watches, saved, warnings);
        this.reach = reach;
        this.clock = clock;
        this.warnings = warnings;
    }

    @Override
    public void fill(Batch batch) {
        Instant now = clock.instant();
        if (!now.isBefore(nextSurvey) || now.isBefore(surveyed)) {
            survey(now, batch);
        }
        int idleLogs = 0;
        while (!batch.isFull() && idleLogs < turns.size()) {
            Path log = turns.remove();
            turns.add(log);
            idleLogs = takeTurn(filesByLog.getOrDefault(log, List.of()), batch, now) ? 0 : idleLogs + 1;
        }
        caughtUp = idleLogs == turns.size() && now.isBefore(nextSurvey);
    }

    @Override
    public boolean hasEnded() {
        return reach == Reach.WHAT_IS_THERE && caughtUp;
    }

    @Override
    public void close() {
        for (Tail tail : tracker.tails()) {
            if (hasEnded() && tail.awaitsNewline()) {
                warnings.once(tail.sighting().name(), "ends in a line without a newline, which is left for next time");
            }
            tail.close();
        }
    }

    private void survey(Instant now, Batch batch) {
        tracker.survey(now, batch);
        filesByLog.clear();
        tracker.tails().stream()
                .filter(tail -> tracker.watchOf(tail) != null)
                .sorted(OLDEST_FIRST)
                .forEach(tail -> filesByLog
                        .computeIfAbsent(tail.bookmark().base(), log -> new ArrayList<>())
                        .add(tail));
        Map<Path, List<Tail>> newLogs = new LinkedHashMap<>(filesByLog);
        turns.removeIf(log -> newLogs.remove(log) == null);
        turns.addAll(newLogs.keySet());
        openFiles = (int) tracker.tails().stream().filter(Tail::isOpen).count();
        unpacking = (int) tracker.tails().stream().filter(Tail::isUnpacking).count();

        Duration spacing = Duration.between(now, clock.instant()).multipliedBy(SURVEY_SPACING);
        long intervalMillis =
                Math.max(SURVEY_INTERVAL.toMillis(), Math.min(spacing.toMillis(), MAX_SURVEY_INTERVAL.toMillis()));
        surveyed = now;
        nextSurvey = reach == Reach.FOR_EVER ? now.plusMillis(intervalMillis) : Instant.MAX;
    }

    /** Whether the log may have more to give at once. */
    private boolean takeTurn(List<Tail> files, Batch batch, Instant now) {
        String header = "";
        for (Tail tail : files) {
            boolean mustWait = tail.isGzip() && !tail.isUnpacking() && unpacking >= MAX_UNPACKING;
            if (mustWait) {
                return false;
            }
            Bookmark bookmark = tail.bookmark();
            if (bookmark.progress().offset() == 0) {
                // Only the file right before this one can hold the start of a line that ends here.
                bookmark.startBelow(
                        header.isEmpty() ? SplitLines.withoutPieces(tracker.lastHeaderOf(bookmark.base())) : header);
            }
            if (batch.isFull() || read(tail, batch, now) == Tail.Outcome.MORE_TO_READ) {
                return true;
            }
            header = bookmark.progress().header();
        }
        return false;
    }

    private Tail.Outcome read(Tail tail, Batch batch, Instant now) {
        Watch watch = tracker.watchOf(tail);
        Tail.Outcome outcome = Tail.Outcome.CAUGHT_UP;
        if (watch == null) {
            return outcome;
        }
        count(tail, -1);
        try {
            int shareBytes = Math.min(TURN_BYTES, batch.roomBytes());
            outcome = tail.read(batch, shareBytes, watch, reach == Reach.WHAT_IS_THERE, now);
        } catch (IOException fault) {
            warnings.cannotRead(tail.sighting().name(), fault);
            tail.close();
            if (fault instanceof NoSuchFileException) {
                nextSurvey = Instant.MIN;
            }
        }
        if (outcome == Tail.Outcome.CONTENT_REPLACED) {
            nextSurvey = Instant.MIN;
        }
        // An open file can still be read after it is deleted or moved away, but also keeps its disk space.
        boolean finishedWith =
                outcome == Tail.Outcome.CAUGHT_UP && (tail.isGzip() || (!isLive(tail) && tail.isQuiet(now)));
        if (finishedWith || (openFiles >= MAX_OPEN_FILES && !tail.isUnpacking())) {
            tail.close();
        }
        count(tail, 1);
        return outcome;
    }

    private void count(Tail tail, int step) {
        openFiles += tail.isOpen() ? step : 0;
        unpacking += tail.isUnpacking() ? step : 0;
    }

    private static boolean isLive(Tail tail) {
        return !tail.isRotated() && !tail.sighting().hasRotatedName();
    }
}
