package io.roundcast.schedulers.admission;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What follows from admitting a set of tasks.
 *
 * @param loads one for each resource, in the problem's order
 * @param obstacles by the id of each task left out that would not fit; a task that would fit has no entry
 */
public record Evaluation(double value, List<ResourceLoad> loads, Map<String, Obstacle> obstacles) {
    public Evaluation {
        loads = List.copyOf(loads);
        obstacles = Collections.unmodifiableMap(new LinkedHashMap<>(obstacles));
    }
}
