package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over one log. */
final class LogReading {
    /** Reports wait for the first request, up to this many, so that a file that is no log gets a single message. */
    private static final int MAX_HELD_REPORTS = 10_000;

    private final String source;
    private final LogListener listener;
    private final LogFormat format = LogFormat.forNewFile();
    private final List<UnreadableLine> held = new ArrayList<>();
    private @Nullable UnreadableLine firstUnreadable;
    private byte[] firstBytes = {};
    private long requests;
    private long unreadable;

    LogReading(String source, LogListener listener) {
        this.source = source;
        this.listener = listener;
    }

    /** Reads to the end, and refuses a log that has lines but no request. */
    LogCounts readAll(InputStream stored) throws IOException {
        LineReader lines = null;
        try (InputStream content = Gzip.contentOf(stored)) {
            lines = new LineReader(content);
            while (lines.next()) {
                take(lines);
            }
            if (lines.takeUnfinished()) {
                take(lines);
            }
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            report(UnreadableLine.damagedGzip(source, lines == null ? 1 : lines.number() + 1));
        }
        refuseWithoutRequests();
        return LogCounts.NONE.plus(requests, unreadable);
    }

    /** Reads whole lines up to the first request, and refuses a log that has none within the limit. */
    void readStart(InputStream content, long limitBytes) throws IOException {
        LineReader lines = new LineReader(content);
        while (requests == 0 && (unreadable == 0 || lines.offset() < limitBytes) && lines.next()) {
            take(lines);
        }
        refuseWithoutRequests();
    }

    private void take(LineReader line) {
        Request request;
        try {
            request = format.parse(line);
        } catch (UnreadableLineException fault) {
            if (unreadable == 0) {
                firstBytes = line.copy();
            }
            report(new UnreadableLine(source, line.number(), fault.reason()));
            return;
        }
        if (requests++ == 0) {
            release();
        }
        listener.request(request);
    }

    private void report(UnreadableLine line) {
        if (unreadable++ == 0) {
            firstUnreadable = line;
        }
        held.add(line);
        if (requests > 0 || unreadable > MAX_HELD_REPORTS) {
            release();
        }
    }

    private void release() {
        held.forEach(listener::unreadable);
        held.clear();
    }

    private void refuseWithoutRequests() {
        if (requests == 0 && firstUnreadable != null) {
            throw NotALog.unreadable(firstUnreadable, firstBytes);
        }
    }
}
