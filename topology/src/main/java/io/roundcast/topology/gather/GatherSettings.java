package io.roundcast.topology.gather;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.gather.GatherPlan;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.OnceAlgorithm;
import io.roundcast.schedulers.gather.PeriodicAlgorithm;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How an area's uplink is scheduled.
 *
 * @param classes the deadline of each, in slots
 * @param periodic whether tables repeat, or run once
 * @param algorithm one of {@link #algorithms}
 * @param margin the share by which a new periodic table must be shorter than a valid one
 * @param keep how long a reading waits where tables run once
 */
public record GatherSettings(
        String sink,
        Map<String, Integer> classes,
        boolean periodic,
        Duration slot,
        String algorithm,
        Duration replan,
        double margin,
        Duration keep) {
    public GatherSettings {
        classes = Collections.unmodifiableMap(new TreeMap<>(classes));
    }

    /** With the defaults for all else. */
    public static GatherSettings of(String sink, Map<String, Integer> classes, boolean periodic) {
        return new GatherSettings(
                sink,
                classes,
                periodic,
                Duration.ofMillis(10),
                "default",
                Duration.ofSeconds(5),
                0.05,
                Duration.ofHours(1));
    }

    public List<String> algorithms() {
        return periodic ? Algorithm.labels(PeriodicAlgorithm.class) : Algorithm.labels(OnceAlgorithm.class);
    }

    GatherPlan solve(GatherProblem problem, long seed) {
        return periodic
                ? Algorithm.named(PeriodicAlgorithm.class, algorithm)
                        .orElseThrow()
                        .solve(problem, seed)
                : Algorithm.named(OnceAlgorithm.class, algorithm).orElseThrow().solve(problem, seed);
    }

    /** A table that runs once is given the time to end. */
    Duration interval() {
        Duration longest = slot.multipliedBy(
                periodic
                        ? 0
                        : classes.values().stream()
                                .mapToInt(Integer::intValue)
                                .max()
                                .orElse(0));
        return Collections.max(List.of(replan, longest));
    }
}
