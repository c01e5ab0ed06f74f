package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.NotALog;
import io.roundcast.connectors.logs.UnreadableLine;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Standard input or a named pipe, read by a thread of its own, since such a read blocks and cannot be interrupted. */
final class PipeFeed implements Feed {
    private final LogSource source;
    private final String name;
    private final String positionId = Positions.newId();
    private final Instant since = Instant.now();
    private final Queue<Entry> ready = new ConcurrentLinkedQueue<>();
    private final Semaphore roomBytes = new Semaphore(Batch.MAX_WEIGHT_BYTES);
    private final Thread reader = new Thread(this::read, "roundcast-pipe");
    private volatile boolean drained;
    private volatile @Nullable RuntimeException failure;

    private boolean anyRequest;
    private Entry.@Nullable Unreadable firstUnreadable;

    private PipeFeed(LogSource source) {
        this.source = source;
        this.name = LogFiles.displayName(source.pattern());
    }

    static PipeFeed start(LogSource source) {
        PipeFeed feed = new PipeFeed(source);
        feed.reader.setDaemon(true);
        feed.reader.start();
        return feed;
    }

    @Override
    public void fill(Batch batch) {
        int takenBytes = 0;
        while (!batch.isFull() && !ready.isEmpty()) {
            Entry entry = ready.remove();
            batch.add(entry);
            takenBytes += entry.weightBytes();
        }
        if (takenBytes > 0) {
            roomBytes.release(takenBytes);
            // No later run can use this position. It is there to show whether its batch committed.
            batch.save(Positions.ofPattern(positionId, LogFiles.STANDARD_INPUT, since, Instant.now()));
        }
    }

    /** Throws instead where the input broke off or was no log, once what it gave has been taken. */
    @Override
    public boolean hasEnded() {
        boolean ended = drained && ready.isEmpty();
        RuntimeException fault = failure;
        if (ended && fault != null) {
            throw fault;
        }
        return ended;
    }

    @Override
    public void close() {
        reader.interrupt();
    }

    private void read() {
        try {
            if (source.pattern().equals(LogFiles.STANDARD_INPUT)) {
                read(System.in);
            } else {
                try (InputStream pipe = new FileInputStream(source.pattern())) {
                    read(pipe);
                }
            }
            if (!anyRequest && firstUnreadable != null) {
                byte[] text = firstUnreadable.text() == null
                        ? new byte[0]
                        : firstUnreadable.text().array();
                failure = NotALog.unreadable(firstUnreadable.line(), text);
            }
        } catch (IOException fault) {
            failure = new UncheckedIOException("cannot read " + name, fault);
        } catch (RuntimeException fault) {
            failure = fault;
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } finally {
            drained = true;
        }
    }

    private void read(InputStream stored) throws IOException, InterruptedException {
        LogFormat format = LogFormat.forNewFile();
        LineReader lines = null;
        try {
            lines = new LineReader(Gzip.contentOf(stored));
            while (lines.next()) {
                offer(Entry.of(lines, format, name, source.area()));
            }
            if (lines.takeUnfinished()) {
                offer(Entry.of(lines, format, name, source.area()));
            }
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            offer(new Entry.Unreadable(UnreadableLine.damagedGzip(name, lines == null ? 1 : lines.number() + 1), null));
        }
    }

    private void offer(Entry entry) throws InterruptedException {
        anyRequest |= entry instanceof Entry.Parsed;
        if (firstUnreadable == null && entry instanceof Entry.Unreadable unreadable) {
            firstUnreadable = unreadable;
        }
        roomBytes.acquire(entry.weightBytes());
        ready.add(entry);
    }
}
