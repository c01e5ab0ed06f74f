package io.roundcast.schemas.topics;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a topic is to be created.
 *
 * @param name as the brokers know it
 * @param replicationFactor empty for the cluster's default
 * @param needed the settings without which records could be lost
 * @param tuning the settings that are relaxed or left out where the cluster's policy forbids them
 */
public record TopicSpec(
        String name,
        int partitions,
        Optional<Short> replicationFactor,
        Map<String, String> needed,
        Map<String, String> tuning) {
    /** Adds {@link TopicSetup#majorityOf} to the needed settings, and drops tuning that one of them overrides. */
    public TopicSpec {
        Map<String, String> allNeeded = new TreeMap<>(TopicSetup.majorityOf(replicationFactor));
        allNeeded.putAll(needed);
        Map<String, String> otherTuning = new TreeMap<>(tuning);
        otherTuning.keySet().removeAll(allNeeded.keySet());
        needed = Collections.unmodifiableMap(allNeeded);
        tuning = Collections.unmodifiableMap(otherTuning);
    }

    /** The needed settings and the tuning together, by name. */
    public Map<String, String> settings() {
        Map<String, String> all = new TreeMap<>(tuning);
        all.putAll(needed);
        return all;
    }
}
