package io.roundcast.topology.demand;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How an area's clients fall into groups. A request is in the first group, by name, with a value that matches its field; else
 * in the one with the narrowest network that holds its client; else in {@link #OTHER}.
 */
public record Groups(Field field, Map<String, Rule> rules) {
    public static final String OTHER = "other";
    public static final Groups NONE = new Groups(Field.HOST, Map.of());

    /** The fields of a request that can name its group. */
    public enum Field {
        HOST,
        CLIENT,
        USER_AGENT,
        REFERER
    }

    /**
     * What makes one group.
     *
     * @param networks as in {@code 10.0.0.0/8}
     * @param values where a star stands for any text
     */
    public record Rule(List<String> networks, List<String> values) {
        public Rule {
            networks = List.copyOf(networks);
            values = List.copyOf(values);
        }
    }

    public Groups {
        rules = Collections.unmodifiableMap(new TreeMap<>(rules));
    }

    public static boolean isNetwork(String text) {
        return GroupFinder.network(text) != null;
    }

    public boolean has(String group) {
        return group.equals(OTHER) || rules.containsKey(group);
    }
}
