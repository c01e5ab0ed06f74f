package io.roundcast.schedulers.gather;

import java.util.List;

/**
 * Item by item, books the earliest way to the sink, or nothing if that comes too late (Chen, Algorithm 13).
 *
 * <p>With items of equal weight and deadline, each in its own class, in a tree of height h without interference pairs, it
 * delivers at least 1/(2h − 1) of the optimum (Theorem 3). Where items merge it can be arbitrarily bad. Takes
 * O(m·h·c·⌈T/64⌉) for m items, T slots and nodes that clash with c others.
 */
final class StraightThrough {
    private StraightThrough() {}

    static List<List<Send>> schedule(Hops hops, ItemOrder order, long seed) {
        Logbook logbook = new Logbook(hops);
        ItemOrder.parcels(hops)
                .sorted(order.comparator(hops, seed))
                .forEachOrdered(parcel -> book(hops, logbook, parcel.hop()));
        return logbook.table();
    }

    private static void book(Hops hops, Logbook logbook, int first) {
        int[] way = new int[hops.depth(first)];
        int[] slots = new int[way.length];
        for (int step = 0; step < way.length; step++) {
            way[step] = step == 0 ? first : hops.next[way[step - 1]];
            slots[step] = logbook.earliest(way[step], step == 0 ? 0 : slots[step - 1] + 1);
            if (slots[step] > hops.lastStart(way[step])) {
                return;
            }
        }
        for (int step = 0; step < way.length; step++) {
            logbook.enter(way[step], slots[step]);
        }
    }
}
