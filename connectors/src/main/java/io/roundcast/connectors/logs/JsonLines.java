package io.roundcast.connectors.logs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON object a line, read by the names of its keys. A nested key goes by its whole path. */
final class JsonLines {
    static final int MAX_DEPTH = 32;

    private static final int MAX_REMEMBERED_KEYS = 2_000;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNameLength(LineReader.MAX_LINE_BYTES)
                    .maxNumberLength(LineReader.MAX_LINE_BYTES)
                    .build())
            .build();

    /** A key that was met before, with those below it. */
    private record Key(String path, @Nullable FieldName name, boolean leadsToOne, Map<String, Key> below) {
        static final Key UNKNOWN = new Key("", null, false, Map.of());
    }

    private final Key root = new Key("", null, true, new HashMap<>());
    private final NamedFields fields;
    private int rememberedKeys;
    private String logger = "";

    JsonLines(NamedFields fields) {
        this.fields = fields;
    }

    /** Adds the object's fields to those gathered so far. Null for Caddy's other messages, among which its errors repeat a request that is logged anyway. */
    @Nullable
    Request read(String line) throws UnreadableLineException {
        logger = "";
        try (JsonParser json = JSON.createParser(withServerEscapes(line))) {
            json.nextToken();
            readObject(json, root);
            if (json.nextToken() != null) {
                throw new UnreadableLineException("more follows the JSON object; write one object a line");
            }
        } catch (StreamConstraintsException tooDeep) {
            throw new UnreadableLineException("the JSON is nested more than " + MAX_DEPTH + " deep");
        } catch (IOException malformed) {
            throw new UnreadableLineException("the line is not one whole JSON object");
        }
        boolean hasTarget = NamedFields.hasTarget(fields.named());
        if (!logger.isEmpty()
                && (!hasTarget || logger.startsWith("http.log.error") || logger.startsWith("http.handlers."))) {
            return null;
        }
        if (!hasTarget && line.matches("(?s)\\{\\s*+\"records\"\\s*+:\\s*+\\[.*+")) {
            throw new UnreadableLineException("this is a batch of records; make it one a line with jq -c '.records[]'");
        }
        if (!hasTarget) {
            throw new UnreadableLineException(
                    "the JSON has no key for the target, such as request, request_uri or url");
        }
        if (!NamedFields.hasTime(fields.named())) {
            throw new UnreadableLineException("the JSON has no key for the time, such as time, time_iso8601 or ts");
        }
        return fields.toRequest();
    }

    /** The text that stands between the quotes of a JSON string. */
    static String unescape(String text) throws UnreadableLineException {
        try (JsonParser json = JSON.createParser('"' + text + '"')) {
            json.nextToken();
            return json.getText();
        } catch (IOException malformed) {
            throw new UnreadableLineException("a value has an escape that is not JSON's");
        }
    }

    private void readObject(JsonParser json, Key parent) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Key key = keyOf(name, parent);
            JsonToken value = json.nextToken();
            FieldName field = key.name();
            if (value == JsonToken.START_OBJECT && key.leadsToOne()) {
                readObject(json, key);
            } else if (field != null && value == JsonToken.START_ARRAY) {
                readFirst(json, field);
            } else if (field != null && value != JsonToken.START_OBJECT) {
                fields.put(field, value == JsonToken.VALUE_NULL ? "" : json.getText());
            } else if (value == JsonToken.VALUE_STRING && name.equals("logger")) {
                logger = json.getText();
            } else {
                json.skipChildren();
            }
        }
    }

    /** Each header is a list of its values. */
    private void readFirst(JsonParser json, FieldName field) throws IOException {
        for (JsonToken value = json.nextToken();
                value != JsonToken.END_ARRAY && value != null;
                value = json.nextToken()) {
            if (value == JsonToken.VALUE_STRING) {
                fields.put(field, json.getText());
            }
            json.skipChildren();
        }
    }

    private Key keyOf(String name, Key parent) {
        Key key = parent.below().get(name);
        if (key != null || parent.path().length() + name.length() > FieldName.MAX_CHARS) {
            return key == null ? Key.UNKNOWN : key;
        }
        if (++rememberedKeys > MAX_REMEMBERED_KEYS) {
            root.below().clear();
            rememberedKeys = 0;
        }
        String path = parent.path() + name;
        key = new Key(path, FieldName.of(path), FieldName.leadsToOne(path), new HashMap<>());
        parent.below().put(name, key);
        return key;
    }

    /** Unless told {@code escape=json}, nginx writes {@code \x22}, which JSON lacks. It stays as logged. */
    private static String withServerEscapes(String line) {
        if (!line.contains("\\x")) {
            return line;
        }
        StringBuilder json = new StringBuilder();
        boolean escaping = false;
        for (int at = 0; at < line.length(); at++) {
            char next = line.charAt(at);
            json.append(escaping && next == 'x' ? "\\" : "").append(next);
            escaping = !escaping && next == '\\';
        }
        return json.toString();
    }
}
