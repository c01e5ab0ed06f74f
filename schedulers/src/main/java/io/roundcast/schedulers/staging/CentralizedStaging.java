package io.roundcast.schedulers.staging;

import java.util.Arrays;

/**
 * Chen's Algorithms 1 and 4: the item whose cheapest option is dearest goes first, to the cheapest node with room. It
 * has no guarantee, and may leave out an item that cannot stay at its source. O(options log options), and with
 * occupation O(items × nodes) more.
 */
final class CentralizedStaging {
    private CentralizedStaging() {}

    static Shelves fill(Options options, Occupation occupation) {
        int[][] ranked = new int[options.items()][];
        Arrays.setAll(ranked, item -> options.ranked(item, option -> options.cost[option]));
        Shelves shelves = new Shelves(options, occupation);
        for (int item : options.itemsBy(it -> -options.cost[ranked[it][0]])) {
            shelves.place(item, ranked[item], refusing -> {});
        }
        return shelves;
    }
}
