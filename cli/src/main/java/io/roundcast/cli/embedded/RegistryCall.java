package io.roundcast.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.avro.Schema;

/** One request to the embedded registry, read and checked. */
record RegistryCall(String method, List<String> path, List<String> query, JsonNode body) {
    // Under Kafka's limit for a record, which has to hold the schema.
    private static final int MAX_BODY_BYTES = 512 << 10;
    private static final int MAX_SUBJECT_LENGTH = 512;
    private static final ObjectMapper JSON = new ObjectMapper();

    static RegistryCall of(HttpExchange exchange) throws IOException {
        String method = exchange.getRequestMethod();
        List<String> path = Arrays.stream(exchange.getRequestURI().getRawPath().split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
        boolean hasBody = method.equals("POST") || method.equals("PUT");
        return new RegistryCall(
                method, path, List.of(query.split("&")), hasBody ? bodyOf(exchange) : MissingNode.getInstance());
    }

    /** Whether the query sets {@code name} to true. */
    boolean flag(String name) {
        return query.stream().anyMatch((name + "=true")::equalsIgnoreCase);
    }

    /** The subject at this place in the path. */
    String subject(int index) {
        String subject = path.get(index);
        if (subject.length() > MAX_SUBJECT_LENGTH || subject.chars().anyMatch(Character::isISOControl)) {
            throw new RegistryError(
                    RegistryError.INVALID_SUBJECT,
                    "A subject is at most " + MAX_SUBJECT_LENGTH + " printable characters");
        }
        return subject;
    }

    /** The schema in the body. */
    Schema schema() {
        if (!body.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw invalidSchema("this registry keeps only Avro");
        }
        if (!body.path("references").isEmpty()) {
            throw invalidSchema("this registry takes no references; define each type in the schema itself");
        }
        if (!body.path("schema").isTextual()) {
            throw invalidSchema("expected {\"schema\": the schema as a JSON string}");
        }
        try {
            return new Schema.Parser().parse(body.path("schema").textValue());
        } catch (RuntimeException | StackOverflowError fault) {
            throw invalidSchema(String.valueOf(fault.getMessage()));
        }
    }

    private static RegistryError invalidSchema(String reason) {
        return new RegistryError(RegistryError.INVALID_SCHEMA, "Invalid schema: " + reason);
    }

    private static JsonNode bodyOf(HttpExchange exchange) throws IOException {
        // No web page can send these types to another site unasked, so none can write to a registry on loopback.
        String type = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Type"), "");
        if (!type.toLowerCase(Locale.ROOT).matches("application/([\\w.]+\\+)?(json|octet-stream)\\s*(;.*)?")) {
            throw new RegistryError(
                    RegistryError.WRONG_MEDIA_TYPE, "Send Content-Type: " + EmbeddedRegistry.MEDIA_TYPE);
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new RegistryError(RegistryError.TOO_LARGE, "A request is at most " + MAX_BODY_BYTES + " bytes");
        }
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            throw new RegistryError(RegistryError.BAD_REQUEST, "The body is not JSON");
        }
    }
}
