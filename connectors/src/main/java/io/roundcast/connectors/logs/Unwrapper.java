package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.connectors.lines.Encoding;
import io.roundcast.schemas.avro.Request;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the wrappers off the lines of files, pipes and topics, from the outside in, and hands what is left to the log's
 * format. A wrapper is a {@link Prefix} or a JSON {@link Envelope}. Some of a log's own fields look like one, so a line
 * that cannot be read without its wrapper is tried with it.
 */
public final class Unwrapper {
    /** Reads a line whose wrappers are off. */
    public interface BareLines {
        /** The origin is the same for all lines of one file, program or container, as far as the wrappers tell. */
        @Nullable
        Request parse(String origin, byte[] line, int start, int end) throws UnreadableLineException;
    }

    static final int MAX_WRAPPERS = 8;

    private static final Pattern METHOD = Pattern.compile("\\b(?:GET|HEAD|POST)\\b");
    private static final Pattern SEVERITY = Pattern.compile("[\\[:](?:emerg|alert|crit|error|warn|notice|info|debug)]");

    private final boolean hasFormatString;
    private final SplitLines splitLines;
    private final BareLines bare;
    private final LogFormat namedFields;
    private boolean sawWrapper;

    public Unwrapper(LogOptions options, SplitLines splitLines, BareLines bare) {
        this.hasFormatString = options.format() != null;
        this.splitLines = splitLines;
        this.bare = bare;
        this.namedFields = new DetectedFormat(options.forwardedFor());
    }

    /** Null for a line that stands for no request, and for a piece of a line before its last. */
    public @Nullable Request parse(byte[] line, int start, int end) throws UnreadableLineException {
        return parse(line, start, end, "", 0);
    }

    /** Whether any line has come from a container or from syslog, which also carry other messages. */
    boolean sawWrapper() {
        return sawWrapper;
    }

    private @Nullable Request parse(byte[] line, int start, int end, String origin, int depth)
            throws UnreadableLineException {
        int first = start + Encoding.UTF_8.markBytes(line, start, end);
        int last = end;
        while (last > first && (line[last - 1] == '\n' || line[last - 1] == '\r')) {
            last--;
        }
        while (first < last && line[first] == ' ') {
            first++;
        }
        if (first == last || depth == MAX_WRAPPERS) {
            return bare.parse(origin, line, first, last);
        }
        if (line[first] == '{') {
            return parseJson(line, first, last, origin, depth + 1);
        }
        Prefix prefix = Prefix.of(line, first, last);
        return prefix == null
                ? bare.parse(origin, line, first, last)
                : parseAfter(prefix, line, first, last, origin, depth + 1);
    }

    private @Nullable Request parseAfter(Prefix prefix, byte[] line, int start, int end, String origin, int depth)
            throws UnreadableLineException {
        int inner = start + prefix.length();
        boolean quoted = prefix.kind() == Prefix.Kind.QUOTE && line[end - 1] == line[start];
        sawWrapper |= prefix.kind().certain || prefix.kind() == Prefix.Kind.COMPOSE;
        try {
            return prefix.kind() == Prefix.Kind.CRI
                    ? parsePiece(Arrays.copyOfRange(line, inner, end), prefix.stream(), prefix.partial(), origin, depth)
                    : parse(line, inner, quoted ? end - 1 : end, origin + prefix.origin(), depth);
        } catch (UnreadableLineException inside) {
            if (prefix.kind().certain && !hasFormatString) {
                throw inside;
            }
            try {
                return bare.parse(origin, line, start, end);
            } catch (UnreadableLineException whole) {
                throw inside.reason().equals(CommonLogFormat.NO_TIME) ? whole : inside;
            }
        }
    }

    private @Nullable Request parsePiece(byte[] piece, String stream, boolean partial, String origin, int depth)
            throws UnreadableLineException {
        sawWrapper = true;
        if (partial) {
            splitLines.hold(origin + stream, piece);
            return null;
        }
        byte[] line = splitLines.complete(origin + stream, piece);
        try {
            return parse(line, 0, line.length, origin, depth);
        } catch (UnreadableLineException fault) {
            if (stream.endsWith("stderr") && isDiagnostic(new String(line, ISO_8859_1))) {
                return null;
            }
            throw fault;
        }
    }

    /** Some servers log their requests to standard error, and those must not vanish when their format is unknown. */
    private static boolean isDiagnostic(String line) {
        return SEVERITY.matcher(line).find() || !METHOD.matcher(line).find();
    }

    private @Nullable Request parseJson(byte[] line, int start, int end, String origin, int depth)
            throws UnreadableLineException {
        String text = FieldText.of(line, start, end);
        Attempts attempts = new Attempts();
        if (!Envelope.isPossible(text)) {
            attempts.make(() -> bare.parse(origin, line, start, end));
            if (attempts.haveSucceeded() || (!hasFormatString && text.indexOf('\n') < 0)) {
                return attempts.result();
            }
        }
        Envelope envelope = Envelope.open(text);
        if (envelope == null) {
            return bare.parse(origin, line, start, end);
        }
        // Whether a message is the line, or a field of a JSON log, shows only in reading it.
        byte[] message = envelope.line();
        if (message != null) {
            attempts.make(() -> parseMessage(message, envelope, origin + envelope.origin(), depth));
        }
        if (hasFormatString) {
            attempts.make(() -> bare.parse(origin, line, start, end));
        }
        for (String fields : attempts.haveSucceeded() ? List.<String>of() : envelope.fields()) {
            attempts.make(() -> {
                byte[] json = fields.getBytes(UTF_8);
                Request request = namedFields.parse(json, 0, json.length);
                // Beside a line, a time and a path may be no more than the shipper's account of the file.
                boolean account =
                        request != null && request.getStatus() == null && request.getBytes() == null && message != null;
                return account ? null : request;
            });
        }
        return attempts.result();
    }

    private @Nullable Request parseMessage(byte[] message, Envelope envelope, String origin, int depth)
            throws UnreadableLineException {
        int newline = ByteSearch.find(message, 0, message.length, '\n');
        if (newline < message.length - 1
                && FieldText.of(message, 0, message.length).strip().contains("\n")) {
            throw new UnreadableLineException(
                    "the message has several lines; turn off the shipper's multiline setting");
        }
        String stream = envelope.stream();
        if (stream.isEmpty()) {
            return parse(message, 0, message.length, origin, depth);
        }
        Envelope.Ending ending = envelope.ending(message);
        Request whole = ending == Envelope.Ending.UNKNOWN ? parseIfWhole(message, origin, depth) : null;
        return whole != null
                ? whole
                : parsePiece(message, envelope.container() + stream, ending != Envelope.Ending.LAST, origin, depth);
    }

    private @Nullable Request parseIfWhole(byte[] message, String origin, int depth) {
        int quotes = 0;
        for (byte next : message) {
            quotes += next == '"' ? 1 : 0;
        }
        try {
            return quotes % 2 == 0 ? parse(message, 0, message.length, origin, depth) : null;
        } catch (UnreadableLineException onlyAPiece) {
            return null;
        }
    }

    /** The first request that some way of reading gives, or else what came of the first way, which tells most. */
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
