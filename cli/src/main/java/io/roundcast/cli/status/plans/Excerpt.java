package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A plan for the status page: its own fields with short arrays, their true lengths as {@code totals}, and counts. */
final class Excerpt {
    static final int MOST_ELEMENTS = 500;

    private final SpecificRecord plan;
    private final Map<String, List<?>> arrays;
    private final ObjectNode added = JsonNodeFactory.instance.objectNode();

    Excerpt(SpecificRecord plan) {
        this.plan = plan;
        this.arrays = PlanJson.arraysOf(plan);
        ObjectNode totals = added.putObject("totals");
        arrays.forEach((name, elements) -> totals.put(name, elements.size()));
        arrays.replaceAll((name, elements) -> elements.subList(0, Math.min(MOST_ELEMENTS, elements.size())));
    }

    /** Shows the first of these in place of the start of the array. */
    void keep(String array, Stream<?> elements) {
        if (arrays.replace(array, elements.limit(MOST_ELEMENTS).toList()) == null) {
            throw new IllegalArgumentException("the plan has no array called " + array);
        }
    }

    /** Shows the start of these arrays, and nothing of the others. */
    void keepOnly(Set<String> names, int most) {
        arrays.replaceAll(
                (name, elements) -> elements.subList(0, names.contains(name) ? Math.min(most, elements.size()) : 0));
    }

    void add(String field, @Nullable JsonNode value) {
        added.set(field, value);
    }

    /** Adds a field with counts over the whole plan. */
    void addCounts(String field, Map<String, Long> counts) {
        new TreeMap<>(counts).forEach(added.putObject(field)::put);
    }

    ObjectNode toJson() {
        return PlanJson.with(plan, arrays).setAll(added);
    }
}
