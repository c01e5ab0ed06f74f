package io.roundcast.connectors.follow;

import io.roundcast.schemas.avro.FilePosition;
import io.roundcast.schemas.avro.LogPosition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A follower's positions: a bookmark for each file, and for each pattern the time since which it is followed. Those of
 * logs that are not listed now may belong to a namesake that is running, so they are never written.
 */
final class Ledger {
    /** How long a position outlasts its file. */
    static final Duration RETENTION = Duration.ofDays(30);

    private final Map<String, Watch> watchByPattern = new HashMap<>();
    private final Map<String, LogPosition> patternsById = new HashMap<>();
    private final List<Bookmark> bookmarks = new ArrayList<>();
    private boolean unlistedWereSwept;

    Ledger(List<Watch> watches, Collection<LogPosition> saved) {
        watches.forEach(watch -> watchByPattern.putIfAbsent(watch.key(), watch));
        for (LogPosition position : saved) {
            FilePosition file = position.getFile();
            if (file == null) {
                patternsById.put(position.getId(), position);
            } else {
                bookmarks.add(new Bookmark(position, file));
            }
        }
        addOtherSpellings(watches);
    }

    List<Bookmark> bookmarks() {
        return bookmarks;
    }

    /** The current pattern that asks for the bookmark's log; null if the log is not listed. */
    @Nullable
    Watch watchOf(Bookmark bookmark, Survey survey) {
        Watch watch = watchByPattern.get(bookmark.pattern());
        return watch != null ? watch : survey.watchOf(bookmark.log());
    }

    /** Null during the first survey for a new pattern. */
    @Nullable
    Instant followedSince(Watch watch) {
        LogPosition position = patternsById.get(idOf(watch));
        return position == null ? null : position.getSince();
    }

    /** Saves what a survey changed, and deletes the positions of files that are long gone. */
    void settle(Survey survey, Predicate<Bookmark> hasFile, Batch batch) {
        Instant now = survey.time();
        watchByPattern.values().forEach(watch -> renew(watch, now, batch));
        bookmarks.removeIf(bookmark -> {
            boolean listed = watchOf(bookmark, survey) != null;
            if (!hasFile.test(bookmark) && isExpired(bookmark.seen(), now) && (listed || isSweptAway(bookmark))) {
                batch.forget(bookmark.id());
                return true;
            }
            if (listed) {
                bookmark.saveChanges(batch);
            }
            return false;
        });
        if (!unlistedWereSwept) {
            sweepPatterns(now, batch);
            unlistedWereSwept = true;
        }
    }

    /** A log that was followed under another spelling of its folder goes on where it was. */
    private void addOtherSpellings(List<Watch> watches) {
        Map<Path, Watch> watchByRealPath = new HashMap<>();
        watches.forEach(watch -> watchByRealPath.putIfAbsent(RealPaths.ofName(watch.pattern()), watch));
        for (Bookmark bookmark : bookmarks) {
            watchByPattern.computeIfAbsent(
                    bookmark.pattern(), pattern -> watchByRealPath.get(RealPaths.ofName(Path.of(pattern))));
        }
    }

    /** Only at the start, since what was loaded of a running namesake's positions goes stale. */
    private boolean isSweptAway(Bookmark unlisted) {
        return !unlistedWereSwept && !exists(unlisted.path()) && !exists(unlisted.log());
    }

    private void sweepPatterns(Instant now, Batch batch) {
        Set<String> inUse = new HashSet<>();
        bookmarks.forEach(bookmark -> inUse.add(bookmark.pattern()));
        for (LogPosition position : patternsById.values()) {
            if (isExpired(position.getSeen(), now) && !inUse.contains(position.getPattern())) {
                batch.forget(position.getId());
            }
        }
    }

    private void renew(Watch watch, Instant now, Batch batch) {
        LogPosition known = patternsById.get(idOf(watch));
        if (known == null || now.isAfter(known.getSeen().plus(Bookmark.SEEN_PRECISION))) {
            Instant since = known == null ? now : known.getSince();
            LogPosition renewed = Positions.ofPattern(idOf(watch), watch.key(), since, now);
            patternsById.put(renewed.getId(), renewed);
            batch.save(renewed);
        }
    }

    private static boolean exists(Path file) {
        return !Files.notExists(file);
    }

    private static boolean isExpired(Instant seen, Instant now) {
        return now.isAfter(seen.plus(RETENTION));
    }

    private static String idOf(Watch watch) {
        return Positions.idOf(watch.key());
    }
}
