package io.roundcast.topology.gather;

import io.roundcast.schemas.avro.SensorNode;
import io.roundcast.schemas.avro.UnreachedNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The nodes that have a way to the sink, and those that have none.
 *
 * @param parents of the first kind, in order of name
 */
record Tree(Map<String, String> parents, List<UnreachedNode> unreached) {
    static Tree of(String sink, List<SensorNode> nodes) {
        Map<String, String> stated = nodes.stream()
                .filter(node -> !node.getId().equals(sink))
                .collect(Collectors.toMap(SensorNode::getId, SensorNode::getParent));
        Map<String, String> faults = new HashMap<>(Map.of(sink, ""));
        Map<String, String> parents = new TreeMap<>();
        List<UnreachedNode> unreached = new ArrayList<>();
        new TreeMap<>(stated).forEach((node, parent) -> {
            String fault = faultOf(node, stated, faults);
            if (fault.isEmpty()) {
                parents.put(node, parent);
            } else {
                unreached.add(new UnreachedNode(node, fault));
            }
        });
        return new Tree(parents, unreached);
    }

    /** Empty where the way ends at the sink. The answer is noted for every node on the way. */
    private static String faultOf(String node, Map<String, String> parents, Map<String, String> known) {
        Set<String> way = new HashSet<>();
        String at = node;
        while (!known.containsKey(at) && parents.containsKey(at) && way.add(at)) {
            at = Objects.requireNonNull(parents.get(at));
        }
        String fault = known.getOrDefault(
                at,
                parents.containsKey(at)
                        ? "Its way runs in a cycle through '" + at + "'; give that node another parent."
                        : "Its way ends at '" + at + "', which is no node; announce it, or go round it.");
        way.forEach(passed -> known.put(passed, fault));
        return fault;
    }
}
