package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Nodes on a plane, from which a routing tree and the interference pairs follow. Both ranges include their limit. */
public record Terrain(Map<String, Point> positions, double transmissionRange, double interferenceRange) {
    private static final int MOST_PAIRS = 5_000_000;

    public Terrain {
        positions = Collections.unmodifiableMap(new LinkedHashMap<>(positions));
        if (!(transmissionRange > 0)) {
            throw new InvalidProblemException("transmissionRange", "must be above 0, not " + transmissionRange);
        }
        if (!(interferenceRange >= transmissionRange)) {
            throw new InvalidProblemException(
                    "interferenceRange",
                    "must be at least the transmissionRange of " + transmissionRange + ", not " + interferenceRange);
        }
    }

    /** The pairs of nodes within interference range. */
    public List<Interference> interference() {
        return pairsWithin(interferenceRange);
    }

    /**
     * The tree of fewest hops, by breadth-first search.
     *
     * @throws InvalidProblemException if some node cannot reach the sink
     */
    public Map<String, String> parents(String sink) {
        position(sink);
        Map<String, Set<String>> neighbours = new HashMap<>();
        for (Interference pair : pairsWithin(transmissionRange)) {
            neighbours.computeIfAbsent(pair.first(), node -> new TreeSet<>()).add(pair.second());
            neighbours.computeIfAbsent(pair.second(), node -> new TreeSet<>()).add(pair.first());
        }
        Map<String, String> parents = new LinkedHashMap<>();
        Deque<String> open = new ArrayDeque<>(List.of(sink));
        while (!open.isEmpty()) {
            String node = open.remove();
            for (String neighbour : neighbours.getOrDefault(node, Set.of())) {
                if (!neighbour.equals(sink) && parents.putIfAbsent(neighbour, node) == null) {
                    open.add(neighbour);
                }
            }
        }
        for (String node : positions.keySet()) {
            if (!node.equals(sink) && !parents.containsKey(node)) {
                throw new InvalidProblemException(
                        "positions." + node,
                        "node '" + node + "' does not reach the sink; raise transmissionRange, or add a relay");
            }
        }
        return parents;
    }

    /** Checks that a given tree has just the nodes with positions, and no hop longer than the transmission range. */
    public void checkTree(String sink, Map<String, String> parents) {
        for (String node : positions.keySet()) {
            if (!node.equals(sink) && !parents.containsKey(node)) {
                throw new InvalidProblemException(
                        "positions." + node, "node '" + node + "' does not reach the sink; give it a parent");
            }
        }
        parents.forEach((node, parent) -> {
            if (!position(node).isWithin(transmissionRange, position(parent))) {
                throw new InvalidProblemException(
                        "parents." + node,
                        "node '" + node + "' is too far from its parent '" + parent
                                + "'; raise transmissionRange, or name a nearer one");
            }
        });
    }

    private Point position(String node) {
        Point point = positions.get(node);
        if (point == null) {
            throw new InvalidProblemException("positions", "node '" + node + "' has no position; give it [x, y]");
        }
        return point;
    }

    private List<Interference> pairsWithin(double range) {
        List<String> nodes = positions.keySet().stream()
                .sorted(Comparator.comparingDouble(node -> position(node).x()))
                .toList();
        Point[] points = nodes.stream().map(this::position).toArray(Point[]::new);
        List<Interference> pairs = new ArrayList<>();
        for (int west = 0; west < points.length; west++) {
            for (int east = west + 1; east < points.length && points[east].x() - points[west].x() <= range; east++) {
                if (points[west].isWithin(range, points[east])) {
                    pairs.add(new Interference(nodes.get(west), nodes.get(east)));
                }
            }
            if (pairs.size() > MOST_PAIRS) {
                throw new InvalidProblemException(
                        "positions", "over " + MOST_PAIRS + " pairs of nodes are in range; lower the ranges");
            }
        }
        return pairs;
    }
}
