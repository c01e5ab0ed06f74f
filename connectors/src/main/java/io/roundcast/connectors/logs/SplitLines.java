package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.lines.LineReader;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Joins the pieces into which a container runtime splits a long line. Each stream of each container has pieces of its
 * own, since the lines of others may stand between them.
 */
public final class SplitLines {
    public static final String NO_END = "a line that the container runtime split lacks its last piece";

    /** So that a file's position, which holds the pieces, fits in a Kafka record. */
    static final int MAX_HELD_BYTES = 512 * 1024;

    static final int MAX_STREAMS = 256;

    private static final String SAVED_PIECE = "\n#Piece: ";

    /** @param since the place of the first piece */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Start(byte[] bytes, long since) {}

    private final Map<String, Start> byStream = new LinkedHashMap<>();
    private long place;

    /** A follower asks for it after every line. Null once the pieces have changed. */
    private @Nullable String saved;

    /** Takes up the pieces in a text that ends with what {@link #save()} gave. */
    static SplitLines restore(String header) {
        SplitLines restored = new SplitLines();
        String[] parts = header.split(SAVED_PIECE, -1);
        for (int at = 1; at < parts.length; at++) {
            String[] piece = parts[at].split(" ", 2);
            restored.byStream.put(piece[0], new Start(Base64.getDecoder().decode(piece[1]), 0));
        }
        return restored;
    }

    /** The part of a {@link LogFormat#header()} that names columns. */
    public static String withoutPieces(String header) {
        int pieces = header.indexOf(SAVED_PIECE);
        return pieces < 0 ? header : header.substring(0, pieces);
    }

    /** Tells where the pieces that follow stand, such as at a record's offset. */
    public void moveTo(long nextPlace) {
        place = nextPlace;
    }

    /** The place of the earliest piece that waits. */
    public OptionalLong earliestPlace() {
        return byStream.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(byStream.values().iterator().next().since());
    }

    /** Gives up the line that has waited longest, and returns what there is of it. */
    public byte[] dropEarliest() {
        Iterator<Start> starts = byStream.values().iterator();
        byte[] dropped = starts.next().bytes();
        starts.remove();
        saved = null;
        return dropped;
    }

    boolean isEmpty() {
        return byStream.isEmpty();
    }

    String save() {
        if (saved == null) {
            StringBuilder text = new StringBuilder();
            byStream.forEach((stream, start) -> text.append(SAVED_PIECE)
                    .append(stream)
                    .append(' ')
                    .append(Base64.getEncoder().encodeToString(start.bytes())));
            saved = text.toString();
        }
        return saved;
    }

    /** @throws UnreadableLineException if the line that has waited longest had to make room */
    void hold(String stream, byte[] piece) throws UnreadableLineException {
        saved = null;
        byStream.merge(
                idOf(stream),
                new Start(joined(new byte[0], piece), place),
                (start, next) -> new Start(joined(start.bytes(), piece), start.since()));
        boolean dropped = false;
        while (byStream.size() > MAX_STREAMS || heldBytes() > MAX_HELD_BYTES) {
            dropEarliest();
            dropped = true;
        }
        if (dropped) {
            throw new UnreadableLineException(NO_END);
        }
    }

    /** The whole line of which this is the last piece, or the only one. */
    byte[] complete(String stream, byte[] last) throws UnreadableLineException {
        Start start = byStream.isEmpty() ? null : byStream.remove(idOf(stream));
        if (start == null) {
            return last;
        }
        saved = null;
        byte[] line = joined(start.bytes(), last);
        if (line.length > LineReader.MAX_LINE_BYTES) {
            throw new UnreadableLineException(TrimmedFormat.TOO_LONG);
        }
        return line;
    }

    private int heldBytes() {
        return byStream.values().stream()
                .mapToInt(start -> start.bytes().length)
                .sum();
    }

    /** One byte past the limit is enough to show that the line is too long. */
    private static byte[] joined(byte[] start, byte[] next) {
        byte[] line = Arrays.copyOf(start, Math.min(start.length + next.length, LineReader.MAX_LINE_BYTES + 1));
        System.arraycopy(next, 0, line, start.length, line.length - start.length);
        return line;
    }

    private static String idOf(String stream) {
        return UUID.nameUUIDFromBytes(stream.getBytes(UTF_8)).toString();
    }
}
