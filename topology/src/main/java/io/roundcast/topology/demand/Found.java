package io.roundcast.topology.demand;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What has been found by reading the objects themselves, which outranks what a log suggests.
 *
 * @param compressedBytes the sizes as gzip, of the objects that air so
 * @param unavailable the objects that cannot be aired
 * @param parts by page, all that it loads, directly or through its style sheets and frames
 */
public record Found(
        Map<String, Long> bytes,
        Map<String, Long> compressedBytes,
        Set<String> unavailable,
        Map<String, List<String>> parts) {
    public static final Found NOTHING = new Found(Map.of(), Map.of(), Set.of(), Map.of());
}
