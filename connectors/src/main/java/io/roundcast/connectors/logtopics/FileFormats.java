package io.roundcast.connectors.logtopics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.LogOptions;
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
    static final int MAX_FILES = 256;

    /** A broker takes 4,096 characters with an offset, unless it is told otherwise. The rest is left to the partition. */
    static final int MAX_NOTE_CHARS = 4000;

    private static final int ID_CHARS = 8;

    private final LogOptions options;
    private final Map<String, LogFormat> byFile = new LinkedHashMap<>(16, 0.75f, true);
    private LogFormat headerless;

    /** Takes up from an earlier {@link #note()}. */
    FileFormats(LogOptions options, JsonNode note) {
        this.options = options;
        this.headerless = options.bareFormatBelow("");
        for (Map.Entry<String, JsonNode> header : note.properties()) {
            header.getValue().forEach(file -> byFile.put(file.asText(), options.bareFormatBelow(header.getKey())));
        }
    }

    /** Null for a line that stands for no request. */
    @Nullable
    Request parse(String origin, byte[] line, int start, int end) throws UnreadableLineException {
        LogFormat own = byFile.isEmpty() ? null : byFile.get(idOf(origin));
        if (own != null) {
            return own.parse(line, start, end);
        }
        Request request = headerless.parse(line, start, end);
        if (!headerless.header().isEmpty()) {
            byFile.put(idOf(origin), headerless);
            headerless = options.bareFormatBelow("");
            if (byFile.size() > MAX_FILES) {
                byFile.remove(byFile.keySet().iterator().next());
            }
        }
        return request;
    }

    /** Each header with its files, as JSON. Where not all fit, those used last are kept. */
    ObjectNode note() {
        List<Map.Entry<String, LogFormat>> files = new ArrayList<>(byFile.entrySet());
        Collections.reverse(files);
        ObjectNode note = JsonNodeFactory.instance.objectNode();
        int chars = 2;
        for (Map.Entry<String, LogFormat> file : files) {
            String header = file.getValue().header();
            int more = ID_CHARS
                    + 3
                    + (note.has(header) ? 0 : note.textNode(header).toString().length() + 3);
            if (chars + more <= MAX_NOTE_CHARS) {
                chars += more;
                note.withArrayProperty(header).add(file.getKey());
            }
        }
        return note;
    }

    private static String idOf(String origin) {
        return UUID.nameUUIDFromBytes(origin.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, ID_CHARS);
    }
}
