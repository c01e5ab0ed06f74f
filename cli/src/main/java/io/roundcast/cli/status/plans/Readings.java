package io.roundcast.cli.status.plans;

import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the gauges under one version of a plan. */
final class Readings {
    record Series(String name, String description, Tags tags) {}

    private final Map<Series, Double> values;
    private final Tags tags;

    Readings(String area) {
        this(new HashMap<>(), Tags.of("area", area));
    }

    private Readings(Map<Series, Double> values, Tags tags) {
        this.values = values;
        this.tags = tags;
    }

    /** These same readings, where all that is added carries a further label. */
    Readings labelled(String label, String word) {
        return new Readings(values, tags.and(label, word));
    }

    /** A value that is not known has no series. */
    void add(String name, String description, @Nullable Number value) {
        if (value != null) {
            values.put(new Series("roundcast." + name, description, tags), value.doubleValue());
        }
    }

    /** A series for each listed word, and one called {@code other} for the rest. */
    void addCounts(String name, String description, String label, List<String> listed, Map<String, Long> counts) {
        Map<String, Long> others = new HashMap<>(counts);
        for (String word : listed) {
            labelled(label, word).add(name, description, counts.getOrDefault(word, 0L));
            others.remove(word);
        }
        labelled(label, "other").add(name, description, others.values().stream().reduce(0L, Long::sum));
    }

    Map<Series, Double> values() {
        return Map.copyOf(values);
    }
}
