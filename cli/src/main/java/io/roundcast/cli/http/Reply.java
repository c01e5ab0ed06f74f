package io.roundcast.cli.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer to a request. */
public record Reply(int status, String contentType, String body) {
    public static Reply json(int status, JsonNode body) {
        return new Reply(status, "application/json", body + "\n");
    }

    /** Holds the tree of only one element at a time. */
    public static Reply jsonArray(Stream<JsonNode> elements) {
        return new Reply(
                200, "application/json", elements.map(JsonNode::toString).collect(Collectors.joining(",", "[", "]\n")));
    }

    public static Reply error(int status, String message) {
        return json(status, JsonNodeFactory.instance.objectNode().put("error", message));
    }
}
