package io.roundcast.schedulers.admission;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that asks to run.
 *
 * @param demand a law for each resource that the task uses, by the resource's id
 */
public record Task(String id, double profit, Map<String, Law> demand) {
    public Task {
        Require.id(id);
        Require.amount("profit", profit);
        demand = Collections.unmodifiableMap(new LinkedHashMap<>(demand));
    }
}
