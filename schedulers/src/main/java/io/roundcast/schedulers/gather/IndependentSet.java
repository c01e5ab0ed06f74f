package io.roundcast.schedulers.gather;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Slot by slot, moves every item in order that clashes with none moved before, and drops those that can no longer arrive
 * (Chen, Algorithm 12).
 *
 * <p>With m items of equal weight and deadline, each in its own class, in a tree of height h without interference pairs, it
 * delivers at least 1/(hm + 1) of the optimum (Theorem 2). Otherwise it has no guarantee. Takes O(T·m·(c + log m)) for T
 * slots and nodes that clash with c others.
 */
final class IndependentSet {
    private IndependentSet() {}

    static List<List<Send>> schedule(Hops hops, ItemOrder order, long seed) {
        Comparator<ItemOrder.Parcel> comparator = order.comparator(hops, seed);
        Logbook logbook = new Logbook(hops);
        List<ItemOrder.Parcel> waiting = ItemOrder.parcels(hops).toList();
        for (int slot = 0; !waiting.isEmpty(); slot++) {
            List<ItemOrder.Parcel> left = new ArrayList<>();
            Set<Integer> seen = new HashSet<>();
            for (ItemOrder.Parcel parcel : waiting.stream().sorted(comparator).toList()) {
                int hop = parcel.hop();
                // Items that have met travel on together, so the first of them stands for all.
                if (!seen.add(hop)) {
                    continue;
                }
                if (logbook.admits(hop, slot)) {
                    logbook.enter(hop, slot);
                    if (hops.next[hop] != Hops.NONE) {
                        left.add(new ItemOrder.Parcel(parcel.item(), hops.next[hop]));
                    }
                } else if (slot < hops.lastStart(hop)) {
                    left.add(parcel);
                }
            }
            waiting = left;
        }
        return logbook.table();
    }
}
