package io.roundcast.schedulers.gather;

import java.util.Arrays;

/**
 * Removes the send with the fewest clashes until none is left, and gives them their earliest slots in the reverse order
 * (Chen, Algorithm 15). A node's sends clash with the same others, so they are removed together.
 *
 * <p>The period is at most the greatest {@linkplain #crowds crowd}. For nodes on a plane whose interference range is r > 1
 * times their transmission range, the paper puts it within ⌊2π / arccos((r + 1)/2r)⌋ of the optimum (Theorem 6). The
 * order takes O(n·c·log n) for n nodes that clash with c others.
 */
final class Inductivity {
    /** The senders, the last removed first. */
    final int[] order;
    /** For each sender, its sends and those that clashed with them when it was removed. */
    final int[] crowds;

    private final Hops hops;

    Inductivity(Hops hops) {
        this.hops = hops;
        order = hops.senders();
        crowds = new int[hops.tree.size()];
        Arrays.setAll(
                crowds,
                node -> hops.load(node)
                        + Arrays.stream(hops.clashes[node]).map(hops::load).sum());
        // A tournament tree over the senders' crowds, whose root names the least crowded.
        long[] least = new long[2 * crowds.length];
        Arrays.fill(least, Long.MAX_VALUE);
        for (int node : order) {
            lower(least, node);
        }
        for (int at = order.length - 1; at >= 0; at--) {
            int node = (int) least[1];
            order[at] = node;
            remove(least, node);
            for (int rival : hops.clashes[node]) {
                if (least[crowds.length + rival] != Long.MAX_VALUE) {
                    crowds[rival] -= hops.load(node);
                    lower(least, rival);
                }
            }
        }
    }

    /** The slot of each hop. */
    int[] colour() {
        return NodeBased.colour(hops, order);
    }

    /** The senders that decide whether a period of this length exists; the others fit in afterwards, in order. */
    int[] core(int length) {
        int size = order.length;
        while (size > 0 && crowds[order[size - 1]] <= length) {
            size--;
        }
        return Arrays.copyOf(order, size);
    }

    private void lower(long[] least, int node) {
        long key = (long) crowds[node] << Integer.SIZE | node;
        for (int at = crowds.length + node; at > 0 && key < least[at]; at /= 2) {
            least[at] = key;
        }
    }

    private void remove(long[] least, int node) {
        least[crowds.length + node] = Long.MAX_VALUE;
        for (int at = (crowds.length + node) / 2; at > 0; at /= 2) {
            least[at] = Math.min(least[2 * at], least[2 * at + 1]);
        }
    }
}
