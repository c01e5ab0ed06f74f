package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.roundcast.schemas.json.AvroJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** Any plan as JSON, whole or in part. */
final class PlanJson {
    private static final int SLICE = 1_000;

    private PlanJson() {}

    /** The top-level arrays, by name. */
    static Map<String, List<?>> arraysOf(SpecificRecord plan) {
        Map<String, List<?>> arrays = new LinkedHashMap<>();
        for (Schema.Field field : plan.getSchema().getFields()) {
            if (plan.get(field.pos()) instanceof List<?> array) {
                arrays.put(field.name(), array);
            }
        }
        return arrays;
    }

    /** The plan with these arrays in place of its own, and any others empty. */
    static ObjectNode with(SpecificRecord plan, Map<String, List<?>> arrays) {
        SpecificRecord copy = (SpecificRecord) SpecificData.newInstance(plan.getClass(), plan.getSchema());
        for (Schema.Field field : plan.getSchema().getFields()) {
            Object value = plan.get(field.pos());
            copy.put(field.pos(), value instanceof List ? arrays.getOrDefault(field.name(), List.of()) : value);
        }
        return AvroJson.toJson(copy);
    }

    /** Elements become text slice by slice, since a tree of them all takes several times the heap. */
    static ObjectNode whole(SpecificRecord plan) {
        ObjectNode json = with(plan, Map.of());
        arraysOf(plan).forEach((name, elements) -> {
            ArrayNode texts = json.putArray(name);
            for (int from = 0; from < elements.size(); from += SLICE) {
                List<?> slice = elements.subList(from, Math.min(elements.size(), from + SLICE));
                with(plan, Map.of(name, slice))
                        .path(name)
                        .forEach(element -> texts.addRawValue(new RawValue(element.toString())));
            }
        });
        return json;
    }
}
