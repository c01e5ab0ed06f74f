package io.roundcast.connectors.follow;

import io.roundcast.connectors.follow.OpenFile.Finding;
import io.roundcast.schemas.avro.FilePosition;
import io.roundcast.schemas.avro.LineMark;
import io.roundcast.schemas.avro.LogPosition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place in some content, and the marks by which that content is known in whichever file it turns up. */
final class Bookmark {
    /**
     * How far the lines were read.
     *
     * @param last the last line that counted, which a header does not
     * @param header what the lines from here on are read by
     */
    record Progress(long offset, long lines, @Nullable LineMark last, boolean midLine, String header) {}

    /** How stale the saved time of a last sighting may get. */
    static final Duration SEEN_PRECISION = Duration.ofDays(1);

    private final String id;
    private final Instant since;
    private final Path log;
    private final Path base;
    private String pattern;
    private Instant seen;
    private Path path;
    private String inode;
    private List<LineMark> head;
    private Progress progress;
    private boolean copy;
    private boolean passedOver;
    private long unpackedSize;
    private boolean unsaved;

    Bookmark(LogPosition saved, FilePosition file) {
        id = saved.getId();
        since = saved.getSince();
        pattern = saved.getPattern();
        seen = saved.getSeen();
        log = Path.of(file.getLog());
        base = RotatedName.baseOf(log);
        path = Path.of(file.getPath());
        inode = file.getInode();
        head = List.copyOf(file.getHead());
        progress = new Progress(file.getOffset(), file.getLines(), file.getLast(), file.getMidLine(), file.getHeader());
        copy = file.getCopy();
        passedOver = file.getPassedOver();
        unpackedSize = file.getUnpackedSize();
    }

    /** At the start of content that belongs to {@code log}, and is yet to be found in a file. */
    static Bookmark atStart(Path log, Watch watch, boolean passedOver, Instant now) {
        FilePosition file =
                new FilePosition(log.toString(), "", "", List.of(), null, 0L, 0L, false, false, passedOver, -1L, "");
        return new Bookmark(Positions.ofFile(Positions.newId(), watch.key(), now, now, file), file);
    }

    String id() {
        return id;
    }

    String pattern() {
        return pattern;
    }

    Instant since() {
        return since;
    }

    Instant seen() {
        return seen;
    }

    Path log() {
        return log;
    }

    /** Shared by all files of one log. */
    Path base() {
        return base;
    }

    Path path() {
        return path;
    }

    String inode() {
        return inode;
    }

    Progress progress() {
        return progress;
    }

    boolean isPassedOver() {
        return passedOver;
    }

    boolean isUnpacked(long storedBytes) {
        return unpackedSize == storedBytes;
    }

    /** Without marks, any content would pass for this one. */
    boolean isBlank() {
        return head.isEmpty() && progress.last() == null;
    }

    /** Whether the file's first lines leave it possible that it has this content. */
    boolean beginsLike(Head other) {
        int shared = Math.min(head.size(), other.lines().size());
        return head.isEmpty()
                ? !isBlank() && !other.empty()
                : shared > 0 && head.subList(0, shared).equals(other.lines().subList(0, shared));
    }

    /** What a file that {@link #beginsLike} this content has where the last line was read. */
    Finding compare(Sighting file) throws IOException {
        LineMark last = progress.last();
        if (last == null) {
            return Finding.SAME;
        }
        try (OpenFile open = file.open()) {
            Finding finding = !head.isEmpty() && open.unpacksTo(progress.offset()) ? Finding.SAME : open.find(last);
            return head.isEmpty() && finding == Finding.ENDS_EARLIER ? Finding.OTHER : finding;
        }
    }

    /** Whether a file with the bookmark's inode has kept the content, rather than been truncated or replaced. */
    boolean isStillIn(Sighting file) throws IOException {
        if (!beginsLike(file.head())) {
            return false;
        }
        if (file.head().gzip() && !head.isEmpty()) {
            return true;
        }
        Finding finding = compare(file);
        return finding == Finding.SAME || (copy && finding == Finding.ENDS_EARLIER);
    }

    /** The same for a plain file that is open. What was read from it before this held was of this content. */
    boolean isStillIn(OpenFile file) throws IOException {
        LineMark last = progress.last();
        // The first line may be a title, which the content that replaced this has too.
        boolean beginsAlike = head.isEmpty()
                || (file.find(head.get(0)) == Finding.SAME && file.find(head.get(head.size() - 1)) != Finding.OTHER);
        return beginsAlike && (last == null || file.find(last) == Finding.SAME);
    }

    /** Whether the name is one that rotation could have given to this content or to a copy of it. */
    boolean couldBeRotatedTo(Sighting file) {
        String name = String.valueOf(file.name().getFileName());
        String logName = String.valueOf(log.getFileName());
        return !name.equals(logName)
                && (name.startsWith(logName + ".")
                        || name.startsWith(logName + "-")
                        || name.startsWith(logName + "_")
                        || (file.hasRotatedName()
                                && (file.base().endsWith(base.getFileName())
                                        || file.base().equals(RotatedName.baseOf(path)))));
    }

    void foundIn(Sighting file) throws IOException {
        Head found = file.head();
        if (!inode.equals(file.inode())) {
            copy = !isBlank() && !file.name().equals(log);
            try (OpenFile open = file.open()) {
                unpackedSize = progress.offset() > 0 && open.unpacksTo(progress.offset()) ? file.storedBytes() : -1;
            }
            inode = file.inode();
            unsaved = true;
        }
        if (found.lines().size() > head.size()) {
            head = found.lines();
            unsaved = true;
        }
        Watch watch = file.watch();
        if (watch != null && (passedOver || !pattern.equals(watch.key()))) {
            pattern = watch.key();
            passedOver = false;
            unsaved = true;
        }
        unsaved |= !path.equals(file.place());
        path = file.place();
    }

    void seenAt(Instant now) {
        if (now.isAfter(seen.plus(SEEN_PRECISION))) {
            seen = now;
            unsaved = true;
        }
    }

    /** The inode has other content now, which must not pass for this one however it grows. */
    void leaveInode() {
        inode = "";
        unsaved = true;
    }

    void advance(Progress further) {
        unsaved |= !further.equals(progress);
        progress = further;
    }

    /** For content that is yet to be read: a server whose log is truncated does not write its header again. */
    void startBelow(String header) {
        progress = new Progress(0, 0, null, false, header);
    }

    void unpacked(long storedBytes) {
        unpackedSize = storedBytes;
        unsaved = true;
    }

    void saveChanges(Batch batch) {
        if (unsaved && !isBlank()) {
            FilePosition file = new FilePosition(
                    log.toString(),
                    path.toString(),
                    inode,
                    head,
                    progress.last(),
                    progress.offset(),
                    progress.lines(),
                    progress.midLine(),
                    copy,
                    passedOver,
                    unpackedSize,
                    progress.header());
            batch.save(Positions.ofFile(id, pattern, since, seen, file));
            unsaved = false;
        }
    }
}
