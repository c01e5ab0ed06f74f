package io.roundcast.connectors.logtopics;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON that a shipper or a container runtime puts around a line, or makes of one. */
record Envelope(ObjectNode json) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final List<JsonPointer> LINES = pointers("/event/original /message /log");
    private static final List<JsonPointer> DECODED_LINES = pointers("/json /log_processed /message /log");
    private static final List<JsonPointer> ORIGINS = pointers(
            "/host/name /host /hostname /log/file/path /file /path /container/id /container_id /kubernetes/pod_name");
    private static final List<String> LOGGED_TIMES = List.of("ts", "time", "datetime");
    private static final int SHORTEST_TIME_CHARS = 10;

    /** Null for anything but one JSON object. */
    static @Nullable Envelope open(String text) {
        try {
            return JSON.readTree(text) instanceof ObjectNode json ? new Envelope(json) : null;
        } catch (JsonProcessingException | NumberFormatException notJson) {
            return null;
        }
    }

    /** The text that may be the line as it was logged. */
    Optional<String> line() {
        return at(LINES).filter(JsonNode::isTextual).map(JsonNode::asText).findFirst();
    }

    /** The same for all lines of one file on one machine. */
    String origin() {
        return at(ORIGINS).map(JsonNode::asText).collect(Collectors.joining("\n"));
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

    private Stream<JsonNode> at(List<JsonPointer> places) {
        return places.stream().map(json::at);
    }

    private static List<JsonPointer> pointers(String paths) {
        return Arrays.stream(paths.split(" ", -1)).map(JsonPointer::compile).toList();
    }
}
