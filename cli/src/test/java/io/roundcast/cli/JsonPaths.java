package io.roundcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.TreeSet;

/** The paths of all fields in a JSON value, written as jq writes them: {@code .pages[].name}. */
final class JsonPaths {
    private JsonPaths() {}

    /** Each path comes after the prefix and a space. */
    static Set<String> of(String prefix, JsonNode json) {
        Set<String> paths = new TreeSet<>();
        addBelow(prefix + (json.isArray() ? " ." : " "), json, paths);
        return paths;
    }

    private static void addBelow(String path, JsonNode json, Set<String> paths) {
        if (json.isArray()) {
            json.forEach(element -> add(path + "[]", element, paths));
        } else {
            json.properties().forEach(field -> add(path + "." + field.getKey(), field.getValue(), paths));
        }
    }

    private static void add(String path, JsonNode json, Set<String> paths) {
        paths.add(path);
        addBelow(path, json, paths);
    }
}
