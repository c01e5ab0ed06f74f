package io.roundcast.schedulers.staging;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where each item goes.
 *
 * @param assignment each item's node, in the items' order
 * @param value the cost
 * @param bound no assignment within the capacities costs less
 * @param refusals for the items that were turned away, the nodes that did so
 */
public record StagingPlan(
        String algorithm,
        Map<String, String> assignment,
        double value,
        double bound,
        Map<String, List<String>> refusals) {
    public StagingPlan {
        assignment = Collections.unmodifiableMap(new LinkedHashMap<>(assignment));
        refusals = Map.copyOf(refusals);
    }

    /** Whether the bound proves that nothing is cheaper. */
    public boolean optimal() {
        return value <= bound * (1 + 1e-9);
    }
}
