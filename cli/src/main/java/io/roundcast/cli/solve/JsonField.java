package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A value in a problem file that knows its path. Reading it as what it is not throws {@link InvalidProblemException}. */
final class JsonField {
    private static final int LONGEST_QUOTE = 40;

    private final JsonNode node;

    /** Spelled out only for a refusal, since a problem has millions of fields. */
    private final Supplier<String> path;

    private JsonField(JsonNode node, Supplier<String> path) {
        this.node = node;
        this.path = path;
    }

    static JsonField root(JsonNode node) {
        return new JsonField(node, () -> "");
    }

    /** Checks that this is an object with no fields but the named ones. */
    JsonField object(String... names) {
        List<String> known = List.of(names);
        if (!node.isObject()) {
            throw expected("an object with the fields " + String.join(", ", known));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (!known.contains(field.getKey())) {
                throw new InvalidProblemException(
                        pathTo(field.getKey()), "unknown field; the fields here are " + String.join(", ", known));
            }
        }
        return this;
    }

    boolean isText() {
        return node.isTextual();
    }

    boolean isObject() {
        return node.isObject();
    }

    /** A fault in this field; the reason includes the remedy. */
    InvalidProblemException refusal(String reason) {
        return new InvalidProblemException(path.get(), reason);
    }

    /** The named field. If it is missing, reading it says so. */
    JsonField field(String name) {
        return new JsonField(node.path(name), () -> pathTo(name));
    }

    /** The named field, unless it is missing or null. */
    Optional<JsonField> optional(String name) {
        return node.hasNonNull(name) ? Optional.of(field(name)) : Optional.empty();
    }

    <T> List<T> list(Function<JsonField, T> reader) {
        if (!node.isArray()) {
            throw expected("a list");
        }
        List<T> elements = new ArrayList<>(node.size());
        for (JsonNode element : node) {
            int index = elements.size();
            elements.add(reader.apply(new JsonField(element, () -> path.get() + "[" + index + "]")));
        }
        return elements;
    }

    /** Reads an object whose keys are the user's names, in their order. */
    <T> Map<String, T> map(Function<JsonField, T> reader) {
        if (!node.isObject()) {
            throw expected("an object");
        }
        Map<String, T> entries = new LinkedHashMap<>();
        node.properties().forEach(entry -> entries.put(entry.getKey(), reader.apply(field(entry.getKey()))));
        return entries;
    }

    String text() {
        if (!node.isTextual()) {
            throw expected("a string");
        }
        return node.textValue();
    }

    int positiveInt() {
        if (!node.canConvertToExactIntegral() || !node.canConvertToInt() || node.intValue() < 1) {
            throw expected("a whole number from 1 to " + Integer.MAX_VALUE);
        }
        return node.intValue();
    }

    long wholeNumber() {
        if (!node.canConvertToExactIntegral() || !node.canConvertToLong()) {
            throw expected("a whole number");
        }
        return node.longValue();
    }

    double number() {
        if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
            throw expected("a finite number");
        }
        return node.doubleValue();
    }

    double nonNegativeNumber() {
        if (!node.isNumber() || !Double.isFinite(node.doubleValue()) || node.doubleValue() < 0) {
            throw expected("a finite number of at least 0");
        }
        return node.doubleValue();
    }

    /** Calls a record's constructor, and puts this path before the name of a field that it refuses. */
    <T> T build(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidProblemException fault) {
            throw new InvalidProblemException(pathTo(fault.field()), fault.reason());
        }
    }

    private String pathTo(String name) {
        String own = path.get();
        return own.isEmpty() ? name : own + "." + name;
    }

    private InvalidProblemException expected(String what) {
        return new InvalidProblemException(
                path.get().isEmpty() ? "the top level" : path.get(),
                node.isMissingNode() ? "is missing; give " + what : "must be " + what + ", not " + found());
    }

    private String found() {
        if (node.isContainerNode()) {
            return node.isArray() ? "a list" : "an object";
        }
        String text = node.isNumber() ? node.asText() : node.toString();
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
