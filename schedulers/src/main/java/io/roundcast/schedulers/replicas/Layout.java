package io.roundcast.schedulers.replicas;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where the replicas are and whom they serve.
 *
 * @param parents each open site but the origin, with the site that feeds it; a parent comes before its children
 * @param assignment each user's site
 */
public record Layout(Map<String, String> parents, Map<String, String> assignment) {
    public Layout {
        parents = Collections.unmodifiableMap(new LinkedHashMap<>(parents));
        assignment = Collections.unmodifiableMap(new LinkedHashMap<>(assignment));
    }
}
