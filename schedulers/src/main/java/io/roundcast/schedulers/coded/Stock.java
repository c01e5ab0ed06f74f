package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A layout that changes one amount at a time, and knows what each walk collects of each file. */
final class Stock {
    final double[][] amounts;

    /** One for all the walks that can fetch the same, wherever they start. */
    final List<Walks.Walk> walks = new ArrayList<>();

    final Walks.Passing[] passing;

    private final Network network;
    private final double[][] collected;
    private final double[][] asked;
    private final double[] used;
    private final int[][] held;
    private final int[] heldCount;

    /** How many times a walk has been looked at: the measure of work. */
    long steps;

    Stock(Network network, Walks unmerged, Layout layout) {
        int files = network.files.length;
        this.network = network;
        Collection<List<Walks.Walk>> alike = alike(network, unmerged);
        amounts = new double[network.caches][files];
        collected = new double[files][alike.size()];
        asked = new double[files][alike.size()];
        used = new double[network.caches];
        held = new int[network.caches][files];
        heldCount = new int[network.caches];
        for (List<Walks.Walk> group : alike) {
            for (Walks.Walk walk : group) {
                for (int file = 0; file < files; file++) {
                    asked[file][walks.size()] += walk.chance * network.popularity[walk.origin][file];
                }
            }
            walks.add(group.get(0));
        }
        passing = Walks.byCache(walks, network.caches);
        for (int cache = 0; cache < network.caches; cache++) {
            for (int at = 0; at < layout.files[cache].length; at++) {
                set(cache, layout.files[cache][at], layout.amounts[cache][at]);
            }
        }
    }

    /** What a cache would hold beyond its storage with so much more; at most 0 where that fits. */
    double excess(int cache, double more) {
        return used[cache] + more - network.storage[cache] - network.rounding(cache);
    }

    double lacking(int file, int walk) {
        return collected[file][walk] >= network.enough[file] ? 0 : network.size[file] - collected[file][walk];
    }

    /** One of a cache's files, or -1 if it has none. */
    int anyFile(int cache, SplittableRandom random) {
        return heldCount[cache] == 0 ? -1 : held[cache][random.nextInt(heldCount[cache])];
    }

    /** The value that {@link #set} would gain. */
    double gain(int cache, int file, double amount) {
        return scan(cache, file, amount, false);
    }

    /** Changes an amount, whether or not it fits, and returns the value gained. */
    double set(int cache, int file, double amount) {
        double gain = scan(cache, file, amount, true);
        boolean listed = amounts[cache][file] > 0;
        amounts[cache][file] = amount;
        int[] files = held[cache];
        if (!listed && amount > 0) {
            files[heldCount[cache]++] = file;
        }
        // Summed afresh, since a running sum would drift past the storage.
        used[cache] = 0;
        for (int at = heldCount[cache] - 1; at >= 0; at--) {
            used[cache] += amounts[cache][files[at]];
            if (amounts[cache][files[at]] == 0) {
                files[at] = files[--heldCount[cache]];
            }
        }
        steps += heldCount[cache];
        return gain;
    }

    Layout layout() {
        return Layout.of(network.caches, cache -> amounts[cache]);
    }

    private static Collection<List<Walks.Walk>> alike(Network network, Walks walks) {
        double largest = Arrays.stream(network.size).max().orElse(0);
        Map<Map<Integer, Double>, List<Walks.Walk>> groups = new LinkedHashMap<>();
        for (Walks.Walk walk : walks.all) {
            Map<Integer, Double> fetchable = new HashMap<>();
            for (int stop = 0; stop < walk.caches.length; stop++) {
                fetchable.put(walk.caches[stop], Math.min(largest, walk.fetchable[stop]));
            }
            groups.computeIfAbsent(fetchable, unused -> new ArrayList<>()).add(walk);
        }
        return groups.values();
    }

    private double scan(int cache, int file, double amount, boolean apply) {
        int[] numbers = passing[cache].walks;
        double[] fetchable = passing[cache].fetchable;
        double[] sums = collected[file];
        double[] weights = asked[file];
        double enough = network.enough[file];
        double old = amounts[cache][file];
        double gain = 0;
        for (int at = 0; at < numbers.length; at++) {
            double most = fetchable[at];
            double before = sums[numbers[at]];
            double after = before + (amount < most ? amount : most) - (old < most ? old : most);
            if ((before >= enough) != (after >= enough)) {
                gain += after > before ? weights[numbers[at]] : -weights[numbers[at]];
            }
            if (apply) {
                sums[numbers[at]] = after;
            }
        }
        steps += numbers.length;
        return gain;
    }
}
