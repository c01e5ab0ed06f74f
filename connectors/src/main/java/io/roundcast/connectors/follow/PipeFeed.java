package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.NotALog;
import io.roundcast.connectors.logs.Preamble;
import io.roundcast.connectors.logs.SplitLines;
import io.roundcast.connectors.logs.UnreadableLine;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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

    private final Preamble preamble = new Preamble();

    /** The unreadable lines that wait to be shown a title or not. */
    private final List<Entry.Unreadable> held = new ArrayList<>();

    private final List<UnreadableLine> firstUnreadable = new ArrayList<>();
    private byte[] firstBytes = {};
    private boolean anyRequest;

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
            if (!anyRequest && !firstUnreadable.isEmpty()) {
                failure = NotALog.unreadable(firstUnreadable, firstBytes);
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
        LogFormat format = source.options().formatBelow("");
        LineReader lines = null;
        try {
            lines = new LineReader(Gzip.logIn(stored));
            while (lines.next()) {
                take(lines, format);
            }
            if (lines.takeUnfinished()) {
                take(lines, format);
            }
            if (format.awaitsPiece()) {
                held.add(new Entry.Unreadable(new UnreadableLine(name, lines.number(), SplitLines.NO_END), null));
            }
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            held.add(new Entry.Unreadable(
                    UnreadableLine.damagedGzip(name, lines == null ? 1 : lines.number() + 1, fault), null));
        }
        release();
    }

    private void take(LineReader line, LogFormat format) throws InterruptedException {
        Entry entry = Entry.of(line, format, name, source.area());
        if (entry instanceof Entry.Unreadable unreadable) {
            firstBytes = held.isEmpty() && firstUnreadable.isEmpty() ? line.copy() : firstBytes;
            held.add(unreadable);
        } else if (entry != null) {
            anyRequest = true;
            preamble.sawRequest();
        } else if (preamble.endsAt(line.number(), format)) {
            held.clear();
        }
        if (!preamble.mayBeTitle(line.number())) {
            release();
        }
        if (entry instanceof Entry.Parsed) {
            offer(entry);
        }
    }

    private void release() throws InterruptedException {
        if (firstUnreadable.isEmpty()) {
            held.forEach(entry -> firstUnreadable.add(entry.line()));
        }
        for (Entry entry : held) {
            offer(entry);
        }
        held.clear();
    }

    private void offer(Entry entry) throws InterruptedException {
        roomBytes.acquire(entry.weightBytes());
        ready.add(entry);
    }
}
