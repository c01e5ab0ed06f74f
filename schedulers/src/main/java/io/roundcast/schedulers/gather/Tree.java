package io.roundcast.schedulers.gather;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem's nodes by number. The sink is 0 and the others follow by name, so the order of the parents has no effect. */
final class Tree {
    static final int SINK = 0;

    final List<String> names;
    final int[] parent;
    final int[] depth;
    final int[][] children;
    /** The nodes that each node is paired with. */
    final int[][] hears;

    private final Map<String, Integer> indices = new HashMap<>();

    Tree(GatherProblem problem) {
        names = Stream.concat(
                        Stream.of(problem.sink()),
                        problem.parents().keySet().stream().sorted())
                .toList();
        names.forEach(name -> indices.put(name, indices.size()));
        parent = new int[names.size()];
        parent[SINK] = -1;
        problem.parents().forEach((node, next) -> parent[index(node)] = index(next));
        children = Groups.byKey(parent, parent.length);
        depth = new int[parent.length];
        Deque<Integer> open = new ArrayDeque<>(List.of(SINK));
        while (!open.isEmpty()) {
            int node = open.remove();
            for (int child : children[node]) {
                depth[child] = depth[node] + 1;
                open.add(child);
            }
        }
        int[] ends = problem.interference().stream()
                .flatMapToInt(pair -> IntStream.of(index(pair.first()), index(pair.second())))
                .toArray();
        hears = Groups.byKey(ends, parent.length);
        for (int[] heard : hears) {
            // The two ends of a pair differ in their lowest bit.
            Arrays.setAll(heard, at -> ends[heard[at] ^ 1]);
        }
    }

    int size() {
        return parent.length;
    }

    int index(String node) {
        return indices.getOrDefault(node, -1);
    }
}
