package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists the senders that may not share a slot. */
final class Clashes {
    private static final long MOST_PAIRS = 25_000_000;

    private final Tree tree;
    private final IntPredicate sends;
    private final int[] listedFor;
    private final int[] found;
    private int count;

    private Clashes(Tree tree, IntPredicate sends) {
        this.tree = tree;
        this.sends = sends;
        listedFor = new int[tree.size()];
        found = new int[tree.size()];
    }

    /** For each node that sends, its rivals in rising order. The sink must not be among those that send. */
    static int[][] among(Tree tree, IntPredicate sends) {
        Clashes finder = new Clashes(tree, sends);
        int[][] clashes = new int[tree.size()][];
        long entries = 0;
        for (int node = 0; node < clashes.length; node++) {
            clashes[node] = sends.test(node) ? finder.rivals(node) : new int[0];
            entries += clashes[node].length;
            if (entries > 2 * MOST_PAIRS) {
                throw new InvalidProblemException(
                        "parents",
                        "over " + MOST_PAIRS + " pairs of nodes clash; split the network among several sinks");
            }
        }
        return clashes;
    }

    private int[] rivals(int node) {
        int parent = tree.parent[node];
        count = 0;
        listedFor[node] = node;
        list(node, parent);
        list(node, tree.children[node]);
        list(node, tree.children[parent]);
        list(node, tree.hears[parent]);
        for (int disturbed : tree.hears[node]) {
            list(node, tree.children[disturbed]);
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private void list(int node, int... rivals) {
        for (int rival : rivals) {
            if (listedFor[rival] != node && sends.test(rival)) {
                listedFor[rival] = node;
                found[count++] = rival;
            }
        }
    }
}
