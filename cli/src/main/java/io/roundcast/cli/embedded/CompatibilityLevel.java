package io.roundcast.cli.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** What a subject asks of a new schema: to read the old data (backward), to be read by the old schema, or both. */
enum CompatibilityLevel {
    NONE(false, false, false),
    BACKWARD(true, false, false),
    BACKWARD_TRANSITIVE(true, false, true),
    FORWARD(false, true, false),
    FORWARD_TRANSITIVE(false, true, true),
    FULL(true, true, false),
    FULL_TRANSITIVE(true, true, true);

    private final boolean backward;
    private final boolean forward;
    private final boolean transitive;

    CompatibilityLevel(boolean backward, boolean forward, boolean transitive) {
        this.backward = backward;
        this.forward = forward;
        this.transitive = transitive;
    }

    static CompatibilityLevel named(String name) {
        return Arrays.stream(values())
                .filter(level -> level.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new RegistryError(
                        RegistryError.INVALID_LEVEL, "compatibility must be one of " + Arrays.toString(values())));
    }

    /** Why {@code candidate} may not follow {@code history}, whose oldest comes first; empty if it may. */
    List<String> objections(Schema candidate, List<Schema> history) {
        List<String> objections = new ArrayList<>();
        for (Schema earlier : history.subList(transitive ? 0 : Math.max(0, history.size() - 1), history.size())) {
            if (backward) {
                objections.addAll(obstacles(candidate, earlier, "the new schema cannot read old data: "));
            }
            if (forward) {
                objections.addAll(obstacles(earlier, candidate, "an old schema cannot read new data: "));
            }
        }
        return objections;
    }

    private static List<String> obstacles(Schema reader, Schema writer, String lead) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(found -> lead + found.getType() + " at " + found.getLocation() + " (" + found.getMessage() + ")")
                .toList();
    }
}
