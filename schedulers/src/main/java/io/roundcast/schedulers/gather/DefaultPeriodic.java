package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Shortens a period one slot at a time. The sends of the last slot become homeless; each takes the slot whose clashing
 * sends are cheapest to evict, and a node costs more each time it has to move.
 *
 * <p>It starts from the better of {@link Inductivity} and {@link NodeBased} by depth, so it has the guarantees of both. It
 * stops at the bound or after a fixed amount of work.
 */
final class DefaultPeriodic {
    private static final long MOST_WORK = 400_000_000;
    private static final long MOVES_PER_HOP = 1_000;

    private final Hops hops;
    private final SplittableRandom random;
    private final int[] slots;
    private final int[] evictedFrom;
    private final int[] homeless;
    private final long[] prices;
    private int homelessCount;
    private long work;
    private long moves;

    private DefaultPeriodic(Hops hops, int[] start, long seed) {
        this.hops = hops;
        random = new SplittableRandom(seed);
        slots = start.clone();
        evictedFrom = new int[slots.length];
        homeless = new int[slots.length];
        prices = new long[hops.tree.size()];
        Arrays.fill(prices, 1);
    }

    static int[] start(Hops hops, Inductivity inductivity) {
        int[] inductive = inductivity.colour();
        int[] byDepth = NodeBased.byDepth(hops);
        return Hops.length(byDepth) < Hops.length(inductive) ? byDepth : inductive;
    }

    /** The slot of each hop in the shortest period found. */
    static int[] shorten(Hops hops, int[] start, int bound, long seed) {
        DefaultPeriodic search = new DefaultPeriodic(hops, start, seed);
        int[] best = start;
        for (int length = Hops.length(start) - 1; length >= bound && search.fitsInto(length); length--) {
            best = search.slots.clone();
        }
        return best;
    }

    private boolean fitsInto(int length) {
        for (int hop = 0; hop < slots.length; hop++) {
            if (slots[hop] == length) {
                evict(hop);
            }
        }
        work += slots.length;
        long[] costs = new long[length];
        while (homelessCount > 0 && work < MOST_WORK && moves++ < MOVES_PER_HOP * slots.length) {
            int at = random.nextInt(homelessCount);
            int hop = homeless[at];
            homeless[at] = homeless[--homelessCount];
            move(hop, cheapestSlot(hop, costs));
        }
        return homelessCount == 0;
    }

    private int cheapestSlot(int hop, long[] costs) {
        Arrays.fill(costs, 0);
        for (int rival : hops.clashes[hops.node[hop]]) {
            for (int other : hops.ofNode[rival]) {
                if (slots[other] != Hops.NONE) {
                    costs[slots[other]] += prices[rival];
                }
            }
            work += 2L * hops.load(rival);
        }
        work += costs.length;
        // Going straight back is a last resort, and a slot that the node uses already is none.
        if (evictedFrom[hop] < costs.length) {
            costs[evictedFrom[hop]] = Long.MAX_VALUE - 1;
        }
        for (int own : hops.ofNode[hops.node[hop]]) {
            if (slots[own] != Hops.NONE) {
                costs[slots[own]] = Long.MAX_VALUE;
            }
        }
        int best = 0;
        int ties = 1;
        for (int slot = 1; slot < costs.length; slot++) {
            if (costs[slot] <= costs[best]) {
                ties = costs[slot] < costs[best] ? 1 : ties + 1;
                best = random.nextInt(ties) == 0 ? slot : best;
            }
        }
        return best;
    }

    private void move(int hop, int slot) {
        for (int rival : hops.clashes[hops.node[hop]]) {
            for (int other : hops.ofNode[rival]) {
                if (slots[other] == slot) {
                    evict(other);
                }
            }
        }
        slots[hop] = slot;
        prices[hops.node[hop]]++;
    }

    private void evict(int hop) {
        evictedFrom[hop] = slots[hop];
        slots[hop] = Hops.NONE;
        homeless[homelessCount++] = hop;
    }
}
