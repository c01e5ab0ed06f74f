package io.roundcast.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.avro.Schema;

/** Values for any schema, as plain JSON. No two fields hold the same text or number, so a mix-up shows. */
final class SampleValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Instant START = Instant.parse("2026-01-01T00:00:00.250Z");

    private final int turn;
    private final boolean sparse;
    private int count;
    private int turnsNeeded = 1;

    private SampleValues(int turn, boolean sparse) {
        this.turn = turn;
        this.sparse = sparse;
    }

    /** Full records, as many as it takes to use every symbol and branch, then one with all left out that may be. */
    static List<JsonNode> of(Schema schema) {
        List<JsonNode> records = new ArrayList<>();
        for (int turn = 0, turns = 1; turn < turns; turn++) {
            SampleValues values = new SampleValues(turn, false);
            records.add(values.value(schema, ""));
            turns = Math.max(turns, values.turnsNeeded);
        }
        records.add(new SampleValues(0, true).value(schema, ""));
        return records;
    }

    private JsonNode value(Schema schema, String name) {
        count++;
        return switch (schema.getType()) {
            case RECORD -> {
                ObjectNode record = NODES.objectNode();
                schema.getFields().forEach(field -> record.set(field.name(), value(field.schema(), field.name())));
                yield record;
            }
            case UNION ->
                sparse && schema.isNullable()
                        ? NODES.nullNode()
                        : value(
                                inTurn(schema.getTypes().stream()
                                        .filter(type -> !type.isNullable())
                                        .toList()),
                                name);
            case ARRAY -> sparse ? NODES.arrayNode() : NODES.arrayNode().add(value(schema.getElementType(), name));
            case MAP -> sparse ? NODES.objectNode() : NODES.objectNode().set("key", value(schema.getValueType(), name));
            case ENUM -> NODES.textNode(inTurn(schema.getEnumSymbols()));
            case STRING -> NODES.textNode(name + "-é" + count);
            case BYTES -> NODES.textNode(Base64.getEncoder().encodeToString(new byte[] {0, -1, (byte) count}));
            case INT -> NODES.numberNode(count);
            case LONG ->
                schema.getLogicalType() == null
                        ? NODES.numberNode(5_000_000_000L + count)
                        : NODES.textNode(START.plusSeconds(count).toString());
            case FLOAT, DOUBLE -> NODES.numberNode(count + 0.5);
            case BOOLEAN -> NODES.booleanNode(!sparse);
            case NULL -> NODES.nullNode();
            case FIXED -> throw new IllegalArgumentException("add a sample for the fixed type of " + name);
        };
    }

    private <T> T inTurn(List<T> choices) {
        turnsNeeded = Math.max(turnsNeeded, choices.size());
        return choices.get(turn % choices.size());
    }
}
