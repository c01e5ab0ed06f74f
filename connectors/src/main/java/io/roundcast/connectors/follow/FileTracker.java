package io.roundcast.connectors.follow;

import io.roundcast.schemas.avro.LogPosition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out, survey by survey, which file has which content. A bookmark stays with its inode while the marks hold there.
 * Failing that, it passes to the file with the best claim. A file that is left over is a copy, a new log, or none of ours.
 */
final class FileTracker {
    /** File times may be coarser than the clock. */
    private static final Duration FILE_TIME_PRECISION = Duration.ofSeconds(2);

    /** Of a file and its copy, the original comes first. */
    private static final Comparator<Sighting> ORIGINALS_FIRST =
            Comparator.comparing(Sighting::hasRotatedName).thenComparing(Sighting::name);

    private final List<Watch> watches;
    private final Ledger ledger;
    private final Warnings warnings;
    private final Map<Bookmark, Tail> tails = new LinkedHashMap<>();
    private Survey survey = Survey.NONE;

    FileTracker(List<Watch> watches, Collection<LogPosition> saved, Warnings warnings) {
        this.watches = watches;
        this.ledger = new Ledger(watches, saved);
        this.warnings = warnings;
    }

    /** The files that are known, whether or not they are to be read. */
    Collection<Tail> tails() {
        return tails.values();
    }

    /** The pattern on whose behalf the file is read; null if it is not to be read. */
    @Nullable
    Watch watchOf(Tail tail) {
        return tail.bookmark().isPassedOver() ? null : ledger.watchOf(tail.bookmark(), survey);
    }

    /** The header in the newest of a log's files that had one, even if that file is gone; otherwise empty. */
    String lastHeaderOf(Path base) {
        return ledger.bookmarks().stream()
                .filter(bookmark -> !bookmark.progress().header().isEmpty()
                        && bookmark.base().equals(base))
                .max(Comparator.comparing(Bookmark::since))
                .map(bookmark -> bookmark.progress().header())
                .orElse("");
    }

    /** Looks at the disk, and saves the positions that change. */
    void survey(Instant now, Batch batch) {
        dropBlankBookmarks();
        List<Path> knownFiles = ledger.bookmarks().stream()
                .filter(this::isListed)
                .map(Bookmark::path)
                .toList();
        survey = survey.next(watches, knownFiles, now, warnings);
        Set<Sighting> unclaimed = new LinkedHashSet<>(survey.files());
        List<Bookmark> homeless = new ArrayList<>();
        for (Bookmark bookmark : ledger.bookmarks()) {
            if (!staysWithItsInode(bookmark, unclaimed)) {
                release(bookmark);
                homeless.add(bookmark);
            }
        }
        passOn(homeless, unclaimed);
        takeUp(unclaimed);
        tails.keySet().forEach(bookmark -> bookmark.seenAt(now));
        ledger.settle(survey, tails::containsKey, batch);
    }

    private void dropBlankBookmarks() {
        ledger.bookmarks().stream().filter(Bookmark::isBlank).forEach(this::release);
        ledger.bookmarks().removeIf(Bookmark::isBlank);
    }

    private boolean staysWithItsInode(Bookmark bookmark, Set<Sighting> unclaimed) {
        Tail tail = tails.get(bookmark);
        Sighting file = survey.withInode(bookmark.inode());
        if (file == null) {
            return tail != null ? tail.outlivesItsName(survey.time()) : liesOutsideTheSurvey(bookmark);
        }
        if (!unclaimed.remove(file)) {
            bookmark.leaveInode();
            return false;
        }
        try {
            if (tail != null ? tail.stillIn(file) : bookmark.isStillIn(file)) {
                if (tail == null) {
                    tails.put(bookmark, new Tail(bookmark, file));
                }
                return true;
            }
        } catch (IOException fault) {
            // While in doubt, neither the file nor the bookmark goes to another.
            cannotRead(file, fault);
            return true;
        }
        bookmark.leaveInode();
        unclaimed.add(file);
        return false;
    }

    private boolean liesOutsideTheSurvey(Bookmark bookmark) {
        try {
            return !isListed(bookmark) && Sighting.inodeAt(bookmark.path()).equals(bookmark.inode());
        } catch (IOException gone) {
            return false;
        }
    }

    private void passOn(List<Bookmark> homeless, Set<Sighting> unclaimed) {
        Set<Bookmark> vacant = new LinkedHashSet<>(homeless);
        tails.values().stream().filter(Tail::isNameless).forEach(tail -> vacant.add(tail.bookmark()));
        List<Succession> claims = new ArrayList<>();
        for (Sighting file : List.copyOf(unclaimed)) {
            try {
                for (Bookmark bookmark : vacant) {
                    Succession claim = Succession.of(bookmark, isListed(bookmark), file);
                    // The server may still write to a deleted file, so a rotated copy has to wait for it.
                    if (claim != null && !(claim.isByRotation() && tails.containsKey(bookmark))) {
                        claims.add(claim);
                    }
                }
            } catch (IOException fault) {
                cannotRead(file, fault);
                unclaimed.remove(file);
            }
        }
        claims.sort(Succession.STRONGEST_FIRST);
        for (Succession claim : claims) {
            if (vacant.contains(claim.bookmark()) && unclaimed.remove(claim.file())) {
                vacant.remove(claim.bookmark());
                release(claim.bookmark());
                try {
                    tails.put(claim.bookmark(), new Tail(claim.bookmark(), claim.file()));
                } catch (IOException fault) {
                    cannotRead(claim.file(), fault);
                }
            }
        }
    }

    private void takeUp(Set<Sighting> unclaimed) {
        Map<Path, Watch> watchByEarlierLog = new HashMap<>();
        for (Bookmark bookmark : ledger.bookmarks()) {
            watchByEarlierLog.computeIfAbsent(bookmark.log(), log -> ledger.watchOf(bookmark, survey));
        }
        for (Sighting file : unclaimed.stream().sorted(ORIGINALS_FIRST).toList()) {
            try {
                Bookmark bookmark = newBookmark(file, watchByEarlierLog);
                if (bookmark != null && isReadyToBeKnown(file) && !isCopy(file)) {
                    tails.put(bookmark, new Tail(bookmark, file));
                    ledger.bookmarks().add(bookmark);
                }
            } catch (IOException fault) {
                cannotRead(file, fault);
            }
        }
    }

    /**
     * A file that no pattern matches counts only if it is a rotation of a followed log that came and went unseen. Those
     * that were there at first are marked, so that they are still known after a compression gives them a new time.
     */
    private @Nullable Bookmark newBookmark(Sighting file, Map<Path, Watch> watchByEarlierLog) {
        Watch matching = file.watch();
        if (matching != null) {
            return Bookmark.atStart(file.name(), matching, false, survey.time());
        }
        Watch watch = watchByEarlierLog.getOrDefault(file.base(), survey.watchOf(file.base()));
        if (watch == null || !file.hasRotatedName()) {
            return null;
        }
        Instant since = ledger.followedSince(watch);
        boolean earlier = since == null || file.modified().isBefore(since.minus(FILE_TIME_PRECISION));
        return Bookmark.atStart(file.base(), watch, earlier, survey.time());
    }

    /** Before its first newline a file has no marks, and could be the beginning of a copy. */
    private boolean isReadyToBeKnown(Sighting file) throws IOException {
        Head head = file.head();
        if (head.empty()
                && head.damaged()
                && survey.time().isAfter(file.changed().plus(Tail.QUIET))) {
            warnings.once(file.name(), "is passed over: its gzip data is cut off or damaged before the first line");
        }
        boolean settled = head.gzip() || !survey.time().isBefore(file.changed().plus(Tail.QUIET_WHEN_ROTATED));
        return !head.lines().isEmpty() || (!head.empty() && settled);
    }

    private boolean isCopy(Sighting file) throws IOException {
        for (Tail original : tails.values()) {
            if (Succession.isCopy(file, original)) {
                return true;
            }
        }
        return false;
    }

    private boolean isListed(Bookmark bookmark) {
        return ledger.watchOf(bookmark, survey) != null;
    }

    private void release(Bookmark bookmark) {
        Tail tail = tails.remove(bookmark);
        if (tail != null) {
            tail.close();
        }
    }

    private void cannotRead(Sighting file, IOException fault) {
        warnings.cannotRead(file.name(), fault);
    }
}
