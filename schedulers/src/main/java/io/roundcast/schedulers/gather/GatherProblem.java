package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A routing tree and the readings to be carried up it. Two sends clash if they share a node, or the sender of one is
 * paired with the receiver of the other.
 *
 * @param parents the next hop of every node but the sink
 */
public record GatherProblem(
        String sink,
        Map<String, String> parents,
        List<Interference> interference,
        List<DataClass> classes,
        List<Item> items) {
    public GatherProblem {
        parents = Collections.unmodifiableMap(new LinkedHashMap<>(parents));
        interference = List.copyOf(interference);
        classes = List.copyOf(classes);
        items = List.copyOf(items);
        Set<String> nodes = nodesOfTree(sink, parents);
        for (int at = 0; at < interference.size(); at++) {
            requireNode(nodes, interference.get(at).first(), "interference", at, "[0]");
            requireNode(nodes, interference.get(at).second(), "interference", at, "[1]");
        }
        Set<String> classIds = Ids.distinct("classes", classes, DataClass::id);
        Ids.distinct("items", items, Item::id);
        for (int at = 0; at < items.size(); at++) {
            Item item = items.get(at);
            requireNode(nodes, item.node(), "items", at, ".node");
            if (!classIds.contains(item.dataClass())) {
                throw new InvalidProblemException(
                        "items[" + at + "].class",
                        "unknown class '" + item.dataClass() + "' of item '" + item.id() + "'; add it to classes");
            }
        }
    }

    private static Set<String> nodesOfTree(String sink, Map<String, String> parents) {
        if (parents.containsKey(sink)) {
            throw new InvalidProblemException(
                    "parents." + sink, "the sink '" + sink + "' has a parent; remove this entry");
        }
        Set<String> reaching = new HashSet<>(Set.of(sink));
        for (String start : parents.keySet()) {
            Set<String> path = new HashSet<>();
            String child = start;
            String node = start;
            while (!reaching.contains(node)) {
                if (!path.add(node)) {
                    throw new InvalidProblemException(
                            "parents." + child,
                            "a cycle leads from node '" + child + "' through '" + node
                                    + "' and back; give one of its nodes a parent that reaches the sink");
                }
                String parent = parents.get(node);
                if (parent == null) {
                    throw new InvalidProblemException(
                            "parents." + child,
                            "node '" + child + "' does not reach the sink, as its parent '" + node
                                    + "' is unknown; give that node a parent, or name another");
                }
                child = node;
                node = parent;
            }
            reaching.addAll(path);
        }
        return reaching;
    }

    private static void requireNode(Set<String> nodes, String node, String list, int at, String part) {
        if (!nodes.contains(node)) {
            throw new InvalidProblemException(
                    list + "[" + at + "]" + part, "unknown node '" + node + "'; name the sink or a node of the tree");
        }
    }
}
