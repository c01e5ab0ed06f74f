package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads on from a bookmark, in turns, in the one file that has the bookmark's content now. */
final class Tail {
    /** After this long without a change, nobody is taken to be in the middle of writing a file. */
    static final Duration QUIET = Duration.ofMinutes(1);

    /** Enough for a readable last line of a file that has lost its name to a newer one. */
    static final Duration QUIET_WHEN_ROTATED = Duration.ofSeconds(5);

    /** How a turn ended. */
    enum Outcome {
        MORE_TO_READ,
        CAUGHT_UP,
        CONTENT_REPLACED
    }

    private record Unpacking(InputStream content, LineReader lines, long storedBytes) {}

    private final Bookmark bookmark;
    private final boolean gzip;

    private Sighting sighting;
    private boolean nameless;
    private boolean awaitsNewline;
    private Instant changed;
    private @Nullable OpenFile file;
    private @Nullable Unpacking unpacking;

    /** The stored size up to which there is nothing to take before {@link #lookAgain}. */
    private long examinedBytes = -1;

    private Instant lookAgain = Instant.MAX;

    Tail(Bookmark bookmark, Sighting sighting) throws IOException {
        this.bookmark = bookmark;
        this.sighting = sighting;
        this.gzip = sighting.head().gzip();
        this.changed = sighting.changed();
        bookmark.foundIn(sighting);
    }

    Bookmark bookmark() {
        return bookmark;
    }

    Sighting sighting() {
        return sighting;
    }

    boolean isGzip() {
        return gzip;
    }

    boolean isOpen() {
        return file != null;
    }

    boolean isUnpacking() {
        return unpacking != null;
    }

    boolean isNameless() {
        return nameless;
    }

    boolean isRotated() {
        return nameless || !sighting.name().equals(bookmark.log());
    }

    boolean isQuiet(Instant now) {
        return !now.isBefore(changed.plus(QUIET));
    }

    boolean awaitsNewline() {
        return awaitsNewline;
    }

    /** Takes note of a new look at the inode. False if it has other content now. */
    boolean stillIn(Sighting latest) throws IOException {
        if (!latest.equals(sighting) || nameless) {
            if (!bookmark.isStillIn(latest) || latest.head().gzip() != gzip) {
                return false;
            }
            bookmark.foundIn(latest);
            sighting = latest;
            nameless = false;
            changed = latest.changed();
            lookAgain = Instant.MIN;
        }
        return true;
    }

    /** The file was deleted, or moved out of sight. Whether it is open, and may still have lines to give. */
    boolean outlivesItsName(Instant now) {
        if (!nameless) {
            nameless = true;
            changed = now;
            lookAgain = Instant.MIN;
        }
        return file != null && (unpacking != null || !isQuiet(now) || !lookAgain.equals(Instant.MAX));
    }

    /**
     * Adds lines of about {@code shareBytes} in weight to the batch.
     *
     * @param toSightedSize whether to leave what was written since the last survey
     */
    Outcome read(Batch batch, int shareBytes, Watch watch, boolean toSightedSize, Instant now) throws IOException {
        long storedBytes = file == null || toSightedSize ? sighting.storedBytes() : file.storedBytes();
        if (storedBytes != examinedBytes && storedBytes != sighting.storedBytes()) {
            changed = now;
        } else if (unpacking == null && storedBytes == examinedBytes && now.isBefore(lookAgain)) {
            return Outcome.CAUGHT_UP;
        }
        lookAgain = Instant.MIN;
        if (gzip && bookmark.isUnpacked(storedBytes)) {
            return caughtUp(storedBytes, Instant.MAX);
        }
        if (file == null) {
            file = sighting.open();
        }
        Turn turn = new Turn(bookmark, sighting, watch, shareBytes);
        return gzip ? readGzip(file, storedBytes, turn, batch, now) : readPlain(file, storedBytes, turn, batch, now);
    }

    void close() {
        try (OpenFile closed = file) {
            stopUnpacking();
        } catch (IOException nothingWasWritten) {
            // A failed close of a file that was only read loses nothing.
        } finally {
            file = null;
        }
    }

    /** No bytes are kept between turns, and the marks are checked after the read: the file may be truncated at any time. */
    private Outcome readPlain(OpenFile open, long storedBytes, Turn turn, Batch batch, Instant now) throws IOException {
        if (storedBytes <= turn.offset()) {
            return caughtUp(storedBytes, Instant.MAX);
        }
        LineReader lines = turn.readerOf(open.contentFrom(turn.offset()));
        while (turn.hasRoom() && lines.offset() < storedBytes && lines.next()) {
            turn.take(lines, turn.entryOf(lines), false);
        }
        boolean more = !turn.hasRoom();
        Instant due = Instant.MAX;
        awaitsNewline = !more && lines.offset() < storedBytes && lines.takeUnfinished();
        if (awaitsNewline) {
            Entry entry = turn.entryOf(lines);
            // Half of a header looks like a whole one.
            awaitsNewline = entry != null;
            due = entry == null ? Instant.MAX : whenToTakeUnfinished(entry);
            if (!now.isBefore(due) && lines.offset() == storedBytes) {
                turn.take(lines, entry, true);
                due = Instant.MAX;
                awaitsNewline = false;
            }
        }
        if (!bookmark.isStillIn(open)) {
            caughtUp(storedBytes, Instant.MAX);
            return Outcome.CONTENT_REPLACED;
        }
        turn.keep(batch);
        return more ? Outcome.MORE_TO_READ : caughtUp(storedBytes, due);
    }

    /** Taking half of a request early would lose it, whereas the rest of a readable line adds little. */
    private Instant whenToTakeUnfinished(Entry entry) {
        if (entry instanceof Entry.Parsed) {
            return changed.plus(isRotated() ? QUIET_WHEN_ROTATED : QUIET);
        }
        return isRotated() ? changed.plus(QUIET) : Instant.MAX;
    }

    private Outcome readGzip(OpenFile open, long storedBytes, Turn turn, Batch batch, Instant now) throws IOException {
        long unpackedBytes = unpacking == null ? storedBytes : unpacking.storedBytes();
        try {
            if (unpacking == null) {
                InputStream content = open.contentFrom(turn.offset());
                unpacking = new Unpacking(content, turn.readerOf(content), storedBytes);
            }
            LineReader lines = unpacking.lines();
            while (turn.hasRoom() && lines.next()) {
                turn.take(lines, turn.entryOf(lines), false);
            }
            if (!turn.hasRoom()) {
                turn.keep(batch);
                return Outcome.MORE_TO_READ;
            }
            if (lines.takeUnfinished()) {
                turn.take(lines, turn.entryOf(lines), true);
            }
        } catch (IOException fault) {
            stopUnpacking();
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            if (!isQuiet(now) || open.storedBytes() != unpackedBytes) {
                turn.keep(batch);
                return caughtUp(unpackedBytes, changed.plus(QUIET));
            }
            turn.addDamage(fault);
        }
        stopUnpacking();
        bookmark.unpacked(unpackedBytes);
        turn.keep(batch);
        return caughtUp(unpackedBytes, Instant.MAX);
    }

    private Outcome caughtUp(long storedBytes, Instant due) {
        examinedBytes = storedBytes;
        lookAgain = due;
        return Outcome.CAUGHT_UP;
    }

    private void stopUnpacking() throws IOException {
        Unpacking stopped = unpacking;
        unpacking = null;
        if (stopped != null) {
            stopped.content().close();
        }
    }
}
