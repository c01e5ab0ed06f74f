package io.roundcast.connectors.logtopics;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.connectors.follow.Entry;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.SplitLines;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.connectors.logs.Unwrapper;
import io.roundcast.schemas.avro.Request;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the records of one partition, in order, into requests and unreadable lines.
 *
 * <p>The pieces of a split line are too large for the note that is committed with an offset. So the committed offset
 * stays at the earliest piece that waits, and the note says how far the records were read. A reader that takes over
 * reads up to there for the pieces alone.
 */
public final class PartitionLines {
    /** So that any record fits in a transaction. */
    static final int MAX_LINES = 10_000;

    /** After so many records, a split line's last piece is no longer waited for, and the offset moves on. */
    static final int MAX_RECORDS_BETWEEN_PIECES = 100_000;

    private static final ObjectMapper JSON = new ObjectMapper();

    /** A key of the note that no header can be. */
    private static final String READ_UP_TO = "readUpTo";

    private final String name;
    private final LogSource source;
    private final FileFormats formats;
    private final SplitLines splitLines = new SplitLines();
    private final Unwrapper unwrapper;
    private final long countedBefore;
    private long nextOffset;

    /** Takes up from an earlier {@link #note()}, and passes over any other text. */
    public PartitionLines(String name, LogSource source, String note) {
        JsonNode saved = jsonOf(note);
        this.name = name;
        this.source = source;
        this.formats = new FileFormats(source.options(), saved);
        this.unwrapper = new Unwrapper(source.options(), splitLines, formats::parse);
        this.countedBefore = saved.path(READ_UP_TO).asLong();
    }

    /** The offset to commit after the records so far. */
    public long resumeOffset() {
        return splitLines.earliestPlace().orElse(nextOffset);
    }

    /** What must be known to go on from {@link #resumeOffset()}. */
    public String note() {
        ObjectNode note = formats.note();
        long readUpTo = Math.max(countedBefore, nextOffset);
        if (resumeOffset() < readUpTo) {
            note.put(READ_UP_TO, readUpTo);
        }
        return note.isEmpty() ? "" : note.toString();
    }

    public List<Entry> read(long offset, byte[] value) {
        List<Entry> entries = new ArrayList<>(1);
        while (offset - splitLines.earliestPlace().orElse(offset) > MAX_RECORDS_BETWEEN_PIECES) {
            entries.add(unreadable(resumeOffset(), SplitLines.NO_END, splitLines.dropEarliest()));
        }
        splitLines.moveTo(offset);
        nextOffset = offset + 1;
        addLines(offset, value, entries);
        return offset < countedBefore ? List.of() : entries;
    }

    private void addLines(long offset, byte[] value, List<Entry> entries) {
        List<byte[]> lines = linesOf(value);
        if (lines.size() > MAX_LINES) {
            entries.add(unreadable(offset, "the record has more than 10,000 lines", value));
            return;
        }
        for (byte[] line : lines) {
            try {
                Request request = unwrapper.parse(line, 0, line.length);
                if (request != null) {
                    request.setArea(source.area());
                    entries.add(new Entry.Parsed(request, name, Entry.OVERHEAD_BYTES + line.length));
                }
            } catch (UnreadableLineException fault) {
                entries.add(unreadable(offset, fault.reason(), line));
            }
        }
    }

    private static JsonNode jsonOf(String note) {
        try {
            return JSON.readTree(note);
        } catch (JsonProcessingException ofAnotherProgram) {
            return JSON.createObjectNode();
        }
    }

    /** It stops soon after the limit. JSON that was printed over several lines stays whole. */
    private static List<byte[]> linesOf(byte[] value) {
        if (value.length > 1 && value[0] == '{' && (value[1] == '\n' || value[1] == '\r')) {
            return List.of(value);
        }
        List<byte[]> lines = new ArrayList<>(1);
        int start = 0;
        while (start < value.length && lines.size() <= MAX_LINES) {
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
}
