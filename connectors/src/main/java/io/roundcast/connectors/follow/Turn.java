package io.roundcast.connectors.follow;

import io.roundcast.connectors.follow.Bookmark.Progress;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.LineMark;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of one turn at a file, which count only once they are kept. */
final class Turn {
    private final List<Entry> entries = new ArrayList<>();
    private final Bookmark bookmark;
    private final Head head;
    private final String source;
    private final String area;
    private final LogFormat format;
    private Progress progress;
    private int roomBytes;

    Turn(Bookmark bookmark, Sighting file, Watch watch, int roomBytes) throws IOException {
        this.bookmark = bookmark;
        this.head = file.head();
        this.source = file.name().toString();
        this.area = watch.area();
        this.progress = bookmark.progress();
        this.format = watch.options().formatBelow(progress.header());
        this.roomBytes = roomBytes;
    }

    long offset() {
        return progress.offset();
    }

    LineReader readerOf(InputStream content) {
        return new LineReader(
                content, progress.offset(), progress.lines() - (progress.midLine() ? 1 : 0), head.encoding());
    }

    boolean hasRoom() {
        return roomBytes > 0;
    }

    /** Null for a title, a header or a directive. */
    @Nullable
    Entry entryOf(LineReader line) {
        Entry entry = Entry.of(line, format, source, area);
        return entry instanceof Entry.Unreadable && line.number() <= head.titleLines() ? null : entry;
    }

    void take(LineReader line, @Nullable Entry entry, boolean unfinished) {
        boolean restOfCountedLine = line.number() == progress.lines() && entry instanceof Entry.Unreadable;
        if (entry != null && !restOfCountedLine) {
            entries.add(entry);
            roomBytes -= entry.weightBytes();
        }
        LineMark last = entry == null ? progress.last() : OpenFile.markOf(line);
        progress = new Progress(line.offset(), line.number(), last, unfinished, format.header());
    }

    void addDamage(IOException fault) {
        entries.add(new Entry.Unreadable(UnreadableLine.damagedGzip(source, progress.lines() + 1, fault), null));
    }

    void keep(Batch batch) {
        entries.forEach(batch::add);
        bookmark.advance(progress);
        bookmark.saveChanges(batch);
    }
}
