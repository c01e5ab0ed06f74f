package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.GzipBombException;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** One pass over one log. */
final class LogReading {
    /** Reports wait for the first request, so that a file that is no log gets a single message. */
    private static final int MAX_LINES_BEFORE_A_REQUEST = 100_000;

    private static final int MAX_LINES_BETWEEN_REQUESTS = 1_000_000;
    private static final int MAX_BYTES_BETWEEN_REQUESTS = 256 << 20;

    private final String source;
    private final LogFormat format;
    private final LogListener listener;
    private final Preamble preamble = new Preamble();
    private final Plausibility plausibility = new Plausibility();
    private final List<UnreadableLine> held = new ArrayList<>();
    private byte[] firstBytes = {};
    private long requests;
    private long unreadable;
    private long linesSinceRequest;
    private long bytesSinceRequest;
    private boolean toldOfCodePage;

    LogReading(String source, LogFormat format, LogListener listener) {
        this.source = source;
        this.format = format;
        this.listener = listener;
    }

    /**
     * Reads to the end, and refuses a log that has unreadable lines but no request.
     *
     * @param last whether no file follows in which a split line could go on
     */
    LogCounts readAll(InputStream stored, boolean last) throws IOException {
        LineReader lines = null;
        try (InputStream content = Gzip.logIn(stored)) {
            lines = new LineReader(content);
            while (lines.next()) {
                take(lines);
            }
            if (lines.takeUnfinished()) {
                take(lines);
            }
            if (last && format.awaitsPiece()) {
                report(new UnreadableLine(source, lines.number(), SplitLines.NO_END));
            }
        } catch (GzipBombException bomb) {
            throw NotALog.bomb(source, bomb);
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            report(UnreadableLine.damagedGzip(source, lines == null ? 1 : lines.number() + 1, fault));
        }
        refuseWithoutRequests();
        return LogCounts.NONE.plus(requests, unreadable);
    }

    List<Plausibility.Doubt> doubts() {
        return plausibility.doubts();
    }

    /**
     * Reads whole lines up to the first request, and refuses a log that has none within the limit. A container that has
     * just started has logged only its other messages, so wrapped lines are not refused.
     */
    void readStart(InputStream content, long limitBytes) throws IOException {
        LineReader lines = new LineReader(content);
        while (requests == 0 && bytesSinceRequest < limitBytes && linesSinceRequest < limitBytes / 16 && lines.next()) {
            take(lines);
        }
        if (!format.sawWrapper()) {
            refuseWithoutRequests();
        }
    }

    private void take(LineReader line) {
        Request request = null;
        try {
            request = format.parse(line);
            if (request == null && preamble.endsAt(line.number(), format)) {
                held.clear();
                unreadable = 0;
            }
        } catch (UnreadableLineException fault) {
            if (unreadable == 0) {
                firstBytes = line.copy();
            }
            report(new UnreadableLine(source, line.number(), fault.reason()));
        }
        if (request == null) {
            countWithoutRequest(line);
            return;
        }
        if (requests++ == 0) {
            preamble.sawRequest();
            held.forEach(listener::unreadable);
            held.clear();
        }
        linesSinceRequest = 0;
        bytesSinceRequest = 0;
        if (!toldOfCodePage && !FieldText.isUtf8(line.buffer(), line.start(), line.end())) {
            toldOfCodePage = true;
            listener.note(source + ":" + line.number() + ": bytes that are not UTF-8 are read as Windows-1252;"
                    + " for another code page, convert the log with iconv");
        }
        plausibility.add(request);
        listener.request(request);
    }

    private void countWithoutRequest(LineReader line) {
        linesSinceRequest++;
        bytesSinceRequest += line.isTooLong() ? LineReader.MAX_LINE_BYTES : line.end() - line.start();
        if (linesSinceRequest > (requests == 0 ? MAX_LINES_BEFORE_A_REQUEST : MAX_LINES_BETWEEN_REQUESTS)
                || bytesSinceRequest > MAX_BYTES_BETWEEN_REQUESTS) {
            refuseWithoutRequests();
            throw NotALog.noLonger(source, line.number(), linesSinceRequest);
        }
    }

    private void report(UnreadableLine line) {
        unreadable++;
        if (requests > 0) {
            listener.unreadable(line);
        } else {
            held.add(line);
        }
    }

    private void refuseWithoutRequests() {
        if (!held.isEmpty()) {
            throw NotALog.unreadable(held, firstBytes);
        }
    }
}
