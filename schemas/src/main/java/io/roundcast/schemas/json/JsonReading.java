package io.roundcast.schemas.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schemas.BadInputException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** From JSON to a generated record. A refusal names the field but not its value, which may be a client's address. */
final class JsonReading {
    // JSON has no such numbers, so Jackson writes them as text.
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private final SpecificData model;

    JsonReading(SpecificData model) {
        this.model = model;
    }

    IndexedRecord record(JsonNode json, Schema schema, String path) {
        if (!json.isObject()) {
            throw mismatch(schema, path);
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        for (Map.Entry<String, JsonNode> entry : json.properties()) {
            if (schema.getField(entry.getKey()) == null) {
                throw new BadInputException("field " + prefix + printable(entry.getKey()) + " is unknown; "
                        + schema.getName() + " has "
                        + schema.getFields().stream().map(Schema.Field::name).collect(joining(", ")));
            }
        }
        IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            JsonNode given = json.get(field.name());
            String fieldPath = prefix + field.name();
            record.put(
                    field.pos(), given == null ? defaultOf(field, fieldPath) : value(given, field.schema(), fieldPath));
        }
        return record;
    }

    private @Nullable Object defaultOf(Schema.Field field, String path) {
        if (!field.hasDefaultValue()) {
            throw new BadInputException("field " + path + " is missing; expected " + expectation(field.schema()));
        }
        return model.deepCopy(field.schema(), model.getDefaultValue(field));
    }

    private @Nullable Object value(JsonNode json, Schema declared, String path) {
        List<Schema> choices = declared.isUnion() ? declared.getTypes() : List.of(declared);
        Schema schema = choices.stream()
                .filter(choice -> hasShape(json, choice))
                .findFirst()
                .orElseThrow(() -> mismatch(declared, path));
        try {
            return convert(json, schema, path);
        } catch (DateTimeException | ArithmeticException | IllegalArgumentException badTimeOrBase64) {
            throw mismatch(declared, path);
        }
    }

    private static boolean hasShape(JsonNode json, Schema schema) {
        boolean whole = json.isNumber() && json.canConvertToExactIntegral();
        return switch (schema.getType()) {
            case RECORD, MAP -> json.isObject();
            case ARRAY -> json.isArray();
            case STRING, BYTES, FIXED -> json.isTextual();
            case ENUM -> json.isTextual() && schema.hasEnumSymbol(json.textValue());
            case INT -> whole && json.canConvertToInt();
            case LONG -> (whole && json.canConvertToLong()) || (isTimestamp(schema) && json.isTextual());
            case FLOAT, DOUBLE -> json.isNumber() || NOT_FINITE.contains(json.asText());
            case BOOLEAN -> json.isBoolean();
            case NULL -> json.isNull();
            case UNION -> false;
        };
    }

    private @Nullable Object convert(JsonNode json, Schema schema, String path) {
        return switch (schema.getType()) {
            case RECORD -> record(json, schema, path);
            case MAP -> map(json, schema.getValueType(), path);
            case ARRAY -> array(json, schema.getElementType(), path);
            case STRING -> json.textValue();
            case BYTES -> ByteBuffer.wrap(Base64.getDecoder().decode(json.textValue()));
            case FIXED -> fixed(Base64.getDecoder().decode(json.textValue()), schema, path);
            case ENUM -> model.createEnum(json.textValue(), schema);
            case INT -> json.intValue();
            case LONG -> isTimestamp(schema) ? instant(json) : (Object) json.longValue();
            case FLOAT -> (float) json.asDouble();
            case DOUBLE -> json.asDouble();
            case BOOLEAN -> json.booleanValue();
            case NULL, UNION -> null;
        };
    }

    private Object map(JsonNode json, Schema valueSchema, String path) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : json.properties()) {
            map.put(entry.getKey(), value(entry.getValue(), valueSchema, path + "." + printable(entry.getKey())));
        }
        return map;
    }

    private Object array(JsonNode json, Schema itemSchema, String path) {
        List<@Nullable Object> items = new ArrayList<>(json.size());
        for (JsonNode item : json) {
            items.add(value(item, itemSchema, path + "[" + items.size() + "]"));
        }
        return items;
    }

    private Object fixed(byte[] bytes, Schema schema, String path) {
        if (bytes.length != schema.getFixedSize()) {
            throw mismatch(schema, path);
        }
        return model.createFixed(null, bytes, schema);
    }

    private static Instant instant(JsonNode json) {
        return Instant.ofEpochMilli(
                json.isNumber()
                        ? json.longValue()
                        : OffsetDateTime.parse(withT(json.textValue()))
                                .toInstant()
                                .toEpochMilli());
    }

    /** RFC 3339 allows a space between date and time, and databases write one. */
    private static String withT(String time) {
        return time.replace(' ', 'T');
    }

    private static boolean isTimestamp(Schema schema) {
        return schema.getLogicalType() instanceof LogicalTypes.TimestampMillis;
    }

    private static BadInputException mismatch(Schema schema, String path) {
        return new BadInputException(
                (path.isEmpty() ? "the record" : "field " + path) + " must be " + expectation(schema));
    }

    private static String expectation(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> "an object with the fields of " + schema.getName();
            case MAP -> "an object";
            case ARRAY -> "an array";
            case STRING -> "a string";
            case BYTES -> "a base64 string";
            case FIXED -> "a base64 string of " + schema.getFixedSize() + " bytes";
            case ENUM -> "one of " + String.join(", ", schema.getEnumSymbols());
            case INT -> "a whole number of 32 bits";
            case LONG ->
                isTimestamp(schema)
                        ? "a time such as \"2026-01-31T12:00:00Z\", or milliseconds since 1970"
                        : "a whole number of 64 bits";
            case FLOAT, DOUBLE -> "a number";
            case BOOLEAN -> "true or false";
            case NULL -> "null";
            case UNION ->
                schema.getTypes().stream().map(JsonReading::expectation).collect(joining(" or "));
        };
    }

    private static String printable(String name) {
        return name.substring(0, Math.min(name.length(), 80)).replaceAll("\\p{Cc}", "?");
    }
}
