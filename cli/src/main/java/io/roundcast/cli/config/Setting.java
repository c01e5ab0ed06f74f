package io.roundcast.cli.config;

import io.roundcast.connectors.text.InputFile;
import io.roundcast.schemas.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A place in the configuration file, which may hold nothing, or be set by a flag. Every refusal names the file, the
 * line and the key, or else the flag. */
final class Setting {
    /** {@code ${NAME}} or {@code ${NAME:-fallback}}; a doubled dollar sign keeps it as text. */
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

    /** Where values come from. Flags are held by the path of the key that they set. */
    private record Sources(String file, Map<String, Flag> flags, Map<String, String> environment) {}

    private final Sources sources;
    private final String path;
    private final int line;
    private final @Nullable Node node;

    private Setting(Sources sources, String path, int line, @Nullable Node node) {
        this.sources = sources;
        this.path = path;
        this.line = line;
        this.node = node == null || node.getTag().equals(Tag.NULL) ? null : node;
    }

    /** @param file empty where there is none */
    static Setting root(String file, @Nullable Node node, Map<String, Flag> flags, Map<String, String> environment) {
        return new Setting(new Sources(file, flags, environment), "", 1, node);
    }

    boolean isPresent() {
        return node != null || isFlag();
    }

    boolean isFlag() {
        return sources.flags().containsKey(path);
    }

    boolean isSection() {
        return node instanceof MappingNode;
    }

    /** This section, after refusing any key but these. */
    Setting allowing(String... keys) {
        List<String> known = List.of(keys);
        entries().forEach((key, setting) -> {
            if (!known.contains(key)) {
                throw setting.refuse("unknown key; "
                        + known.stream()
                                .filter(candidate -> candidate.equalsIgnoreCase(key.replaceAll("[-_. ]", "")))
                                .findFirst()
                                .map(candidate -> "write it as " + candidate)
                                .orElse("the keys here are " + String.join(", ", known)));
            }
        });
        return this;
    }

    Setting get(String key) {
        return entries().getOrDefault(key, new Setting(sources, below(key), line, null));
    }

    /** The keys of a section with their settings, in the file's order. */
    Map<String, Setting> entries() {
        if (node == null) {
            return Map.of();
        }
        if (!(node instanceof MappingNode mapping)) {
            throw refuse("expected 'key: value' lines here");
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw refuse("expected plain text as each key");
            }
            Setting setting = new Setting(sources, below(key.getValue()), lineOf(key), entry.getValueNode());
            if (entries.put(key.getValue(), setting) != null) {
                throw setting.refuse("the key stands twice; remove one");
            }
        }
        return entries;
    }

    /** The elements of a list. A single value stands for a list of one. */
    List<Setting> elements() {
        if (isFlag() || !(node instanceof SequenceNode sequence)) {
            return isPresent() ? List.of(this) : List.of();
        }
        List<Setting> elements = new ArrayList<>();
        for (Node element : sequence.getValue()) {
            elements.add(new Setting(sources, path + "[" + elements.size() + "]", lineOf(element), element));
        }
        return elements;
    }

    /** @param reader throws {@link IllegalArgumentException} for a bad value */
    <T> Optional<T> optional(Function<String, T> reader) {
        if (!isPresent()) {
            return Optional.empty();
        }
        String text = text();
        try {
            return Optional.of(reader.apply(text));
        } catch (IllegalArgumentException bad) {
            throw refuse(String.valueOf(bad.getMessage()));
        }
    }

    <T> T or(T fallback, Function<String, T> reader) {
        return optional(reader).orElse(fallback);
    }

    /** Required, unless the area inherits a value. */
    <T> T orInherited(Optional<T> inherited, Function<String, T> reader) {
        return optional(reader).or(() -> inherited).orElseThrow(() -> refuse("a value is missing"));
    }

    <T> T required(Function<String, T> reader) {
        return orInherited(Optional.empty(), reader);
    }

    <T> List<T> listOr(Collection<T> fallback, Function<String, T> reader) {
        return !isPresent()
                ? List.copyOf(fallback)
                : elements().stream().map(element -> element.required(reader)).toList();
    }

    /** A section whose keys are the user's names. It replaces the fallback whole. */
    <T> Map<String, T> mapOr(Map<String, T> fallback, Function<Setting, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        entries().forEach((key, setting) -> values.put(key, reader.apply(setting)));
        return isPresent() ? values : fallback;
    }

    /** A section of keys that are not ours to check. */
    Map<String, String> texts() {
        Map<String, String> texts = new HashMap<>();
        entries().forEach((key, setting) -> texts.put(key, setting.or("", text -> text)));
        return Map.copyOf(texts);
    }

    BadInputException refuse(String why) {
        return new BadInputException(InputFile.oneLine(place() + why));
    }

    private String place() {
        Flag flag = sources.flags().get(path);
        if (flag != null) {
            return flag.name() + ": ";
        }
        return sources.file().isEmpty() ? "" : sources.file() + ":" + line + ": " + (path.isEmpty() ? "" : path + ": ");
    }

    private String text() {
        Flag flag = sources.flags().get(path);
        if (flag != null) {
            return flag.value();
        }
        if (!(node instanceof ScalarNode scalar)) {
            throw refuse("expected a single value, not a list or a section");
        }
        return expand(scalar.getValue());
    }

    private String expand(String text) {
        // After the last brace, each opening would be followed to the end in vain.
        int end = text.lastIndexOf('}') + 1;
        return VARIABLE.matcher(text.substring(0, end)).replaceAll(variable -> {
                    String value = variable.group(1).isEmpty()
                            ? sources.environment().getOrDefault(variable.group(2), variable.group(3))
                            : variable.group().substring(1);
                    if (value == null) {
                        throw refuse("the environment variable " + variable.group(2) + " is not set; export it first");
                    }
                    return Matcher.quoteReplacement(value);
                })
                + text.substring(end);
    }

    private String below(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
