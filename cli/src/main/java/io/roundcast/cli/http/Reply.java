package io.roundcast.cli.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;

/** The answer to a request. */
public record Reply(int status, String contentType, String body) {
    public static Reply json(int status, JsonNode body) {
        return new Reply(status, "application/json", body + "\n");
    }

    public static Reply error(int status, String message) {
        return json(status, JsonNodeFactory.instance.objectNode().put("error", message));
    }
}
