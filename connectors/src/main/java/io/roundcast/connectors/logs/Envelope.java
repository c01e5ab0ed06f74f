package io.roundcast.connectors.logs;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON that a shipper, a container runtime or journald puts around a line, or makes of one. */
record Envelope(ObjectNode json) {
    /** Whether a container's message ends its line. */
    enum Ending {
        LAST,
        PARTIAL,
        /** It lacks its newline, but is shorter than the pieces that Docker makes. */
        UNKNOWN
    }

    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final List<JsonPointer> LINES = pointers("/event/original /message /log /MESSAGE /textPayload");
    private static final List<JsonPointer> DECODED_LINES = pointers("/json /log_processed /jsonPayload /message /log");
    private static final List<JsonPointer> ORIGINS = pointers(
            "/host/name /host /hostname /log/file/path /file /path /container/id /container_id /kubernetes/pod_name");
    private static final List<JsonPointer> JOURNAL_ORIGINS = pointers("/_HOSTNAME /CONTAINER_ID /SYSLOG_IDENTIFIER");
    private static final Set<String> DOCKER_KEYS = Set.of("log", "stream", "time", "attrs");
    private static final int DOCKER_PIECE_BYTES = 16 * 1024;
    private static final List<String> KEYS = Stream.of(
                    "message",
                    "log",
                    "MESSAGE",
                    "textPayload",
                    "jsonPayload",
                    "event",
                    "json",
                    "log_processed",
                    "source_type")
            .map(key -> '"' + key + '"')
            .toList();
    private static final List<String> LOGGED_TIMES = List.of("ts", "time", "datetime");
    private static final int SHORTEST_TIME_CHARS = 10;

    /** Whether the text has a key that a wrapper has. Most JSON logs have none, and are spared a second parsing. */
    static boolean isPossible(String text) {
        return KEYS.stream().anyMatch(text::contains)
                || (text.contains("\"@timestamp\"")
                        && LOGGED_TIMES.stream().anyMatch(key -> text.contains('"' + key + '"')));
    }

    /** Null for anything but one JSON object. */
    static @Nullable Envelope open(String text) {
        try {
            return JSON.readTree(text) instanceof ObjectNode json ? new Envelope(json) : null;
        } catch (JsonProcessingException | NumberFormatException notJson) {
            return null;
        }
    }

    /** The text that may be the line as it was logged. */
    byte @Nullable [] line() {
        JsonNode numbers = json.path("MESSAGE");
        if (numbers.isArray()) {
            // journald writes a message with control characters, such as colours, as its bytes.
            byte[] bytes = new byte[numbers.size()];
            for (int at = 0; at < bytes.length; at++) {
                bytes[at] = (byte) numbers.path(at).asInt();
            }
            return bytes;
        }
        return at(LINES)
                .filter(JsonNode::isTextual)
                .findFirst()
                .map(text -> text.asText().getBytes(StandardCharsets.UTF_8))
                .orElse(null);
    }

    /** The same for all lines of one file or container on one machine. Stored headers are filed under it. */
    String origin() {
        return at(ORIGINS).map(JsonNode::asText).collect(Collectors.joining("\n"))
                + at(JOURNAL_ORIGINS).map(JsonNode::asText).collect(Collectors.joining());
    }

    /** Tells apart the containers of one pod, which may have one origin. */
    String container() {
        return json.path("kubernetes").path("container_name").asText();
    }

    /** {@code stdout} or {@code stderr} for a container's message, and otherwise empty. */
    String stream() {
        if (json.has("CONTAINER_ID")) {
            return json.path("PRIORITY").asText().equals("3") ? "stderr" : "stdout";
        }
        String stream = json.path(json.has("stream") ? "stream" : "source").asText();
        return stream.equals("stdout") || stream.equals("stderr") ? stream : "";
    }

    /** CRI's mark has several names among shippers. Docker's own files mark a last piece by its newline alone. */
    Ending ending(byte[] message) {
        String mark = json.path(json.has("logtag") ? "logtag" : "_p").asText();
        if (!mark.isEmpty()) {
            return mark.startsWith("P") ? Ending.PARTIAL : Ending.LAST;
        }
        if (isTrue("CONTAINER_PARTIAL_MESSAGE") || isTrue("partial_message")) {
            return isTrue("CONTAINER_PARTIAL_LAST") || isTrue("partial_last") ? Ending.LAST : Ending.PARTIAL;
        }
        if (!json.path("log").isTextual() || (message.length > 0 && message[message.length - 1] == '\n')) {
            return Ending.LAST;
        }
        boolean byDocker = json.properties().stream().allMatch(field -> DOCKER_KEYS.contains(field.getKey()));
        if (byDocker) {
            return message.length >= DOCKER_PIECE_BYTES ? Ending.PARTIAL : Ending.UNKNOWN;
        }
        // A shipper may have joined the pieces and dropped the newline.
        return message.length == DOCKER_PIECE_BYTES && !json.has("partial_id") ? Ending.PARTIAL : Ending.LAST;
    }

    /** The objects that may hold the request as named fields, the likeliest first. */
    List<String> fields() {
        return Stream.concat(at(DECODED_LINES).filter(Envelope::isDecodedLine), Stream.of(withoutShippersFields()))
                .map(JsonNode::toString)
                .toList();
    }

    /** Filebeat's {@code log} tells where the line was found. */
    private static boolean isDecodedLine(JsonNode node) {
        return node.isObject() && !node.has("offset") && !node.path("file").isObject();
    }

    /** A shipper's time is when it read the line, and Vector's host its machine, unless parse_apache_log has set them. */
    private ObjectNode withoutShippersFields() {
        ObjectNode logged = json.objectNode().setAll(json);
        boolean byVector = json.has("source_type");
        if (LOGGED_TIMES.stream().anyMatch(key -> json.path(key).asText().length() >= SHORTEST_TIME_CHARS)) {
            logged.remove(byVector ? "timestamp" : "@timestamp");
        }
        if (byVector && !(json.has("protocol") && json.has("message"))) {
            logged.remove("host");
        }
        return logged;
    }

    private boolean isTrue(String key) {
        return json.path(key).asText().equals("true");
    }

    private Stream<JsonNode> at(List<JsonPointer> places) {
        return places.stream().map(json::at);
    }

    private static List<JsonPointer> pointers(String paths) {
        return Arrays.stream(paths.split(" ", -1)).map(JsonPointer::compile).toList();
    }
}
