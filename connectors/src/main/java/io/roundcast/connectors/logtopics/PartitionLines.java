package io.roundcast.connectors.logtopics;

import io.roundcast.connectors.follow.Entry;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.schemas.avro.Request;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the records of one partition, in order, into requests and unreadable lines. */
public final class PartitionLines {
    /** So that any record fits in a transaction. */
    static final int MOST_LINES = 10_000;

    /** A shipper's, a container runtime's, the line's own, and one for a second shipper. */
    private static final int MOST_WRAPPERS = 4;

    private static final Pattern CRI = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\S{8,30} std(?:out|err) [FP] ");

    private final String name;
    private final LogSource source;
    private final FileFormats formats;
    private final LogFormat namedFields = LogFormat.forNewFile();

    /** Takes up from an earlier {@link #note()}. */
    public PartitionLines(String name, LogSource source, String note) {
        this.name = name;
        this.source = source;
        this.formats = new FileFormats(source.format(), note);
    }

    /** What must be known to go on after the records so far. */
    public String note() {
        return formats.note();
    }

    public List<Entry> read(long offset, byte[] value) {
        List<byte[]> lines = linesOf(value);
        if (lines.size() > MOST_LINES) {
            return List.of(unreadable(offset, "the record has more than 10,000 lines", value));
        }
        List<Entry> entries = new ArrayList<>(lines.size());
        for (byte[] line : lines) {
            try {
                Request request = parse(line, "", 0);
                if (request != null) {
                    request.setArea(source.area());
                    entries.add(new Entry.Parsed(request, Entry.OVERHEAD_BYTES + line.length));
                }
            } catch (UnreadableLineException fault) {
                entries.add(unreadable(offset, fault.reason(), line));
            }
        }
        return entries;
    }

    private @Nullable Request parse(byte[] line, String origin, int wrappers) throws UnreadableLineException {
        if (wrappers < MOST_WRAPPERS && line.length > 10 && (line[0] == '{' || line[10] == 'T')) {
            String text = new String(line, StandardCharsets.UTF_8);
            Matcher prefix = CRI.matcher(text);
            if (prefix.lookingAt()) {
                return parse(Arrays.copyOfRange(line, prefix.end(), line.length), origin, wrappers + 1);
            }
            Envelope envelope = line[0] == '{' ? Envelope.open(text) : null;
            if (envelope != null) {
                return unwrap(envelope, line, origin, wrappers + 1);
            }
        }
        return formats.parse(origin, line);
    }

    /** Whether a message is the line, or a field of a JSON log, shows only in reading it. The first fault tells most. */
    private @Nullable Request unwrap(Envelope envelope, byte[] whole, String origin, int wrappers)
            throws UnreadableLineException {
        String inner = envelope.line().orElse(null);
        Attempts attempts = new Attempts();
        if (inner != null) {
            attempts.make(() -> parse(oneLine(inner), origin + envelope.origin(), wrappers));
        }
        if (source.format() != null) {
            attempts.make(() -> formats.parse(origin, whole));
        }
        for (String fields : attempts.haveSucceeded() ? List.<String>of() : envelope.fields()) {
            attempts.make(() -> {
                byte[] json = fields.getBytes(StandardCharsets.UTF_8);
                Request request = namedFields.parse(json, 0, json.length);
                // Beside a line, a time and a path may be no more than the shipper's account of the file.
                return inner != null && request != null && request.getStatus() == null ? null : request;
            });
        }
        return attempts.result();
    }

    private static byte[] oneLine(String message) throws UnreadableLineException {
        if (message.strip().contains("\n")) {
            throw new UnreadableLineException(
                    "the message has several lines; turn off the shipper's multiline setting");
        }
        return message.getBytes(StandardCharsets.UTF_8);
    }

    /** It stops soon after the limit. JSON that was printed over several lines stays whole. */
    private static List<byte[]> linesOf(byte[] value) {
        if (value.length > 1 && value[0] == '{' && (value[1] == '\n' || value[1] == '\r')) {
            return List.of(value);
        }
        List<byte[]> lines = new ArrayList<>(1);
        int start = 0;
        while (start < value.length && lines.size() <= MOST_LINES) {
            int end = ByteSearch.find(value, start, value.length, '\n');
            lines.add(Arrays.copyOfRange(value, start, end));
            start = end + 1;
        }
        return lines;
    }

    private Entry unreadable(long offset, String reason, byte[] text) {
        return new Entry.Unreadable(
                new UnreadableLine(name, offset, reason),
                text.length > LineReader.MAX_LINE_BYTES ? null : ByteBuffer.wrap(text));
    }

    /** The first request that some way of reading gives, or else what came of the first way. */
    private static final class Attempts {
        private interface Reading {
            @Nullable
            Request read() throws UnreadableLineException;
        }

        private boolean begun;
        private @Nullable Request request;
        private @Nullable UnreadableLineException firstFault;

        void make(Reading reading) {
            try {
                request = request != null ? request : reading.read();
            } catch (UnreadableLineException fault) {
                firstFault = begun ? firstFault : fault;
            }
            begun = true;
        }

        boolean haveSucceeded() {
            return request != null;
        }

        @Nullable
        Request result() throws UnreadableLineException {
            if (request == null && firstFault != null) {
                throw firstFault;
            }
            return request;
        }
    }
}
