package io.roundcast.connectors.logtopics;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The formats of the files whose lines share one partition. Only a file with a header needs one of its own. */
final class FileFormats {
    static final int MOST_FILES = 256;

    /** What a broker takes with an offset is 4,096 characters, unless it is told otherwise. */
    static final int MOST_NOTE_CHARS = 4000;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int ID_CHARS = 8;

    private final @Nullable String formatString;
    private final Map<String, LogFormat> byFile = new LinkedHashMap<>(16, 0.75f, true);
    private LogFormat headerless;

    /** Takes up from an earlier {@link #note()}, and passes over any other text. */
    FileFormats(@Nullable String formatString, String note) {
        this.formatString = formatString;
        this.headerless = LogFormat.of(formatString);
        Envelope saved = Envelope.open(note);
        if (saved != null) {
            saved.json()
                    .properties()
                    .forEach(header -> header.getValue()
                            .forEach(
                                    file -> byFile.put(file.asText(), LogFormat.below(header.getKey(), formatString))));
        }
    }

    /** Null for a line that stands for no request. */
    @Nullable
    Request parse(String origin, byte[] line) throws UnreadableLineException {
        LogFormat own = byFile.isEmpty() ? null : byFile.get(idOf(origin));
        if (own != null) {
            return own.parse(line, 0, line.length);
        }
        Request request = headerless.parse(line, 0, line.length);
        if (!headerless.header().isEmpty()) {
            byFile.put(idOf(origin), headerless);
            headerless = LogFormat.of(formatString);
            if (byFile.size() > MOST_FILES) {
                byFile.remove(byFile.keySet().iterator().next());
            }
        }
        return request;
    }

    /** Each header with its files, as JSON. Where not all fit, those used last are kept. */
    String note() {
        List<Map.Entry<String, LogFormat>> files = new ArrayList<>(byFile.entrySet());
        Collections.reverse(files);
        ObjectNode note = JSON.createObjectNode();
        int chars = 2;
        for (Map.Entry<String, LogFormat> file : files) {
            String header = file.getValue().header();
            int more = ID_CHARS
                    + 3
                    + (note.has(header) ? 0 : note.textNode(header).toString().length() + 3);
            if (chars + more <= MOST_NOTE_CHARS) {
                chars += more;
                note.withArrayProperty(header).add(file.getKey());
            }
        }
        return note.isEmpty() ? "" : note.toString();
    }

    private static String idOf(String origin) {
        return UUID.nameUUIDFromBytes(origin.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, ID_CHARS);
    }
}
