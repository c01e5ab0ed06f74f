package io.roundcast.schemas.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** From a record, generated or generic, to JSON. */
final class JsonWriting {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonWriting() {}

    static ObjectNode record(IndexedRecord record) {
        GenericData model = record instanceof SpecificRecordBase base ? base.getSpecificData() : GenericData.get();
        ObjectNode json = NODES.objectNode();
        for (Schema.Field field : record.getSchema().getFields()) {
            json.set(field.name(), value(record.get(field.pos()), field.schema(), model));
        }
        return json;
    }

    private static JsonNode value(@Nullable Object value, Schema schema, GenericData model) {
        if (value == null) {
            return NODES.nullNode();
        }
        if (value instanceof Instant instant) {
            return NODES.textNode(instant.toString());
        }
        return switch (schema.getType()) {
            case RECORD -> record((IndexedRecord) value);
            case UNION -> value(value, schema.getTypes().get(model.resolveUnion(schema, value)), model);
            case ARRAY -> array((Collection<?>) value, schema.getElementType(), model);
            case MAP -> map((Map<?, ?>) value, schema.getValueType(), model);
            case STRING, ENUM -> NODES.textNode(value.toString());
            case BYTES -> base64((ByteBuffer) value);
            case FIXED -> base64(ByteBuffer.wrap(((GenericFixed) value).bytes()));
            case INT -> NODES.numberNode((Integer) value);
            case LONG ->
                schema.getLogicalType() instanceof LogicalTypes.TimestampMillis
                        ? NODES.textNode(Instant.ofEpochMilli((Long) value).toString())
                        : NODES.numberNode((Long) value);
            case FLOAT -> NODES.numberNode((Float) value);
            case DOUBLE -> NODES.numberNode((Double) value);
            case BOOLEAN -> NODES.booleanNode((Boolean) value);
            case NULL -> NODES.nullNode();
        };
    }

    private static JsonNode array(Collection<?> items, Schema itemSchema, GenericData model) {
        ArrayNode json = NODES.arrayNode(items.size());
        items.forEach(item -> json.add(value(item, itemSchema, model)));
        return json;
    }

    private static JsonNode map(Map<?, ?> entries, Schema valueSchema, GenericData model) {
        Map<String, JsonNode> sorted = new TreeMap<>();
        entries.forEach((key, item) -> sorted.put(key.toString(), value(item, valueSchema, model)));
        return NODES.objectNode().setAll(sorted);
    }

    private static JsonNode base64(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return NODES.textNode(Base64.getEncoder().encodeToString(bytes));
    }
}
