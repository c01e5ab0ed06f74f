package io.roundcast.cli.config;

import io.roundcast.connectors.csv.TextFile;
import io.roundcast.schemas.BadInputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Measures a YAML file as it would be with every alias written out, before anything is built from it. */
final class YamlLimits {
    private static final int MOST_DEPTH = 40;
    private static final int MOST_VALUES = 1_000_000;
    private static final int MOST_CHARS = 50_000_000;

    private record Size(long values, long chars) {}

    private record Open(@Nullable String anchor, Size before) {}

    private final TextFile file;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, Size> anchored = new HashMap<>();
    private Size total = new Size(0, 0);

    YamlLimits(TextFile file) {
        this.file = file;
    }

    /** Takes the file's events in order. */
    void check(Event event) {
        if (event instanceof ScalarEvent scalar) {
            Size size = new Size(1, scalar.getValue().length());
            anchor(scalar.getAnchor(), size);
            add(size, event);
        } else if (event instanceof AliasEvent alias) {
            add(sizeOf(alias), event);
        } else if (event instanceof CollectionStartEvent start) {
            open.push(new Open(start.getAnchor(), total));
            anchored.remove(start.getAnchor());
            add(new Size(1, 0), event);
            if (open.size() > MOST_DEPTH) {
                throw refuse(event, "nested over the limit of " + MOST_DEPTH + " levels; check the brackets");
            }
        } else if (event instanceof CollectionEndEvent) {
            Open ended = open.pop();
            anchor(ended.anchor, new Size(total.values - ended.before.values, total.chars - ended.before.chars));
        }
    }

    /** An anchor that is given again within its own section then means the inner value. */
    private void anchor(@Nullable String name, Size size) {
        if (name != null) {
            anchored.merge(
                    name,
                    size,
                    (one, other) -> new Size(Math.max(one.values, other.values), Math.max(one.chars, other.chars)));
        }
    }

    private Size sizeOf(AliasEvent alias) {
        Size size = anchored.get(alias.getAnchor());
        if (size == null) {
            throw refuse(
                    alias,
                    "not valid YAML (an alias needs a whole value with its anchor above it); "
                            + "add the anchor, or quote a value that starts with *");
        }
        return size;
    }

    private void add(Size size, Event event) {
        total = new Size(total.values + size.values, total.chars + size.chars);
        if (total.values > MOST_VALUES || total.chars > MOST_CHARS) {
            throw refuse(
                    event,
                    String.format(
                            Locale.ROOT,
                            "over the limit of %,d keys and values or %,d characters, with aliases written out; "
                                    + "put what areas share under 'defaults'",
                            MOST_VALUES,
                            MOST_CHARS));
        }
    }

    private BadInputException refuse(Event event, String whyAndRemedy) {
        return file.line(event.getStartMark().getLine() + 1L).refuse(whyAndRemedy);
    }
}
