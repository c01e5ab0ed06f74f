package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;

/**
 * Gives each node in turn the earliest free slots for all its sends (Chen, Algorithm 14).
 *
 * <p>Without interference pairs, and in order of depth, the period is the greatest number of sends that meet at a node,
 * which is optimal (Theorem 5). Other orders, and problems with pairs, have no guarantee. Takes O(n·c·⌈T/64⌉) for n nodes
 * that clash with c others and a period of T slots, and O(1) more for each send.
 */
final class NodeBased {
    private NodeBased() {}

    static int[] byDepth(Hops hops) {
        return colour(hops, Groups.ordered(hops.senders(), shallow(hops).thenComparing(busy(hops))));
    }

    static int[] byDegree(Hops hops) {
        return colour(hops, Groups.ordered(hops.senders(), busy(hops).thenComparing(shallow(hops))));
    }

    static int[] atRandom(Hops hops, long seed) {
        return colour(hops, Groups.shuffled(hops.senders(), new SplittableRandom(seed)));
    }

    /** The slot of each hop. */
    static int[] colour(Hops hops, int[] order) {
        int[] slots = new int[hops.size()];
        Arrays.fill(slots, Hops.NONE);
        return complete(hops, order, slots);
    }

    /** Fills in the senders that have no slot yet. */
    static int[] complete(Hops hops, int[] order, int[] slots) {
        Air air = new Air(hops);
        for (int hop = 0; hop < slots.length; hop++) {
            if (slots[hop] != Hops.NONE) {
                air.take(hops.node[hop], slots[hop]);
            }
        }
        for (int node : order) {
            int[] own = hops.ofNode[node];
            if (slots[own[0]] == Hops.NONE) {
                int[] free = air.firstFree(node, own.length);
                for (int at = 0; at < own.length; at++) {
                    slots[own[at]] = free[at];
                    air.take(node, free[at]);
                }
            }
        }
        return slots;
    }

    /** The number of sends that a node makes or receives. */
    static int degree(Hops hops, int node) {
        return hops.load(node)
                + Arrays.stream(hops.tree.children[node]).map(hops::load).sum();
    }

    private static Comparator<Integer> shallow(Hops hops) {
        return Comparator.comparingInt(node -> hops.tree.depth[node]);
    }

    private static Comparator<Integer> busy(Hops hops) {
        int[] degrees = new int[hops.tree.size()];
        Arrays.setAll(degrees, node -> degree(hops, node));
        return Comparator.comparingInt(node -> -degrees[node]);
    }
}
