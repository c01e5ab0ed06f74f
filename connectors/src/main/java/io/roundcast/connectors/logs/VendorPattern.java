package io.roundcast.connectors.logs;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A text format from the {@link VendorTable}. */
record VendorPattern(Pattern pattern, Map<String, FieldName> nameByGroup, boolean hasJson) {
    private static final Pattern GROUP = Pattern.compile("\\(\\?<(\\w++)>");
    private static final String JSON_GROUP = "json";

    static final List<VendorPattern> ALL = VendorTable.LINES.stream()
            .filter(line -> line.key().equals("pattern"))
            .map(line -> of(line.value()))
            .toList();

    /** Whether its lines are requests, and not the server's other messages. */
    boolean givesRequests() {
        return !nameByGroup.isEmpty();
    }

    /** Puts the groups of a match into the fields, and gives the JSON object with further fields if there is one. */
    @Nullable
    String putGroups(Matcher match, NamedFields into) {
        nameByGroup.forEach((group, name) -> into.put(name, Objects.requireNonNullElse(match.group(group), "")));
        return hasJson ? match.group(JSON_GROUP) : null;
    }

    private static VendorPattern of(String regex) {
        List<String> groups =
                GROUP.matcher(regex).results().map(group -> group.group(1)).toList();
        return new VendorPattern(
                Pattern.compile(regex, Pattern.DOTALL),
                groups.stream()
                        .filter(group -> !group.equals(JSON_GROUP))
                        .collect(Collectors.toMap(
                                group -> group, group -> Objects.requireNonNull(FieldName.of(group), group))),
                groups.contains(JSON_GROUP));
    }
}
