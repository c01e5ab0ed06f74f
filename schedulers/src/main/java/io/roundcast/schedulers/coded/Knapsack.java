package io.roundcast.schedulers.coded;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The paper's ACA (Poularakis, chapter 1, section V): each cache fills a fractional knapsack whose materials are what a user
 * fetches of a file in a first, second or later slot there. That maximises the expected fraction fetched, which by Markov's
 * inequality bounds the value of every plan; its own value has no guarantee. O(log files) for each material taken.
 */
final class Knapsack {
    /** Covers the rounding of the visit probabilities, which are floats. */
    private static final double ROUNDING = 1e-5;

    private record Material(int rank, int level, double density) {}

    private final Network network;
    private final Visits visits;
    private final Layout layout;
    private double fetched;

    Knapsack(Network network, Visits visits) {
        this.network = network;
        this.visits = visits;
        this.layout = new Layout(network.caches);
        for (int cache = 0; cache < network.caches; cache++) {
            layout.set(cache, inWholeSymbols(cache, fill(cache)));
        }
    }

    Layout layout() {
        return layout;
    }

    /** The lesser of the expected fraction fetched, and the requests for files that a walk could complete at all. */
    double bound() {
        double[] requests = network.requests();
        double most = Math.min(
                Arrays.stream(network.storage).sum(),
                network.deadline
                        * IntStream.range(0, network.caches)
                                .mapToDouble(cache -> Math.min(network.perSlot[cache], network.storage[cache]))
                                .max()
                                .orElse(0));
        double possible = IntStream.range(0, requests.length)
                .filter(file -> network.enough[file] <= most)
                .mapToDouble(file -> requests[file])
                .sum();
        return Math.min(1, Math.min(possible, fetched * (1 + ROUNDING)));
    }

    private double[] fill(int cache) {
        double[] row = new double[network.files.length];
        int[] ranked = visits.ranked[cache];
        PriorityQueue<Material> offered = new PriorityQueue<>(
                Comparator.comparingDouble(Material::density).reversed().thenComparingInt(Material::rank));
        if (ranked.length > 0) {
            offered.add(material(cache, 0, 0));
        }
        double room = network.storage[cache];
        while (room > 0 && !offered.isEmpty()) {
            Material best = offered.remove();
            int file = ranked[best.rank()];
            double taken = Math.min(room, Math.min(network.perSlot[cache], network.size[file] - row[file]));
            row[file] += taken;
            room -= taken;
            fetched += taken * best.density();
            if (best.level() == 0 && best.rank() + 1 < ranked.length) {
                offered.add(material(cache, best.rank() + 1, 0));
            }
            int level = best.level() + 1;
            if (row[file] < network.size[file]
                    && level < visits.atLeast[cache].length
                    && visits.atLeast[cache][level][file] > 0) {
                offered.add(material(cache, best.rank(), level));
            }
        }
        return row;
    }

    private Material material(int cache, int rank, int level) {
        int file = visits.ranked[cache][rank];
        return new Material(rank, level, visits.atLeast[cache][level][file] / network.size[file]);
    }

    /** Rounds up, so that shares that added up to a file still do; the least requested files pay for it. */
    private double[] inWholeSymbols(int cache, double[] row) {
        double room = network.storage[cache];
        for (int file : visits.ranked[cache]) {
            if (row[file] > 0) {
                row[file] = Math.min(network.files[file].roundUp(row[file]), network.files[file].roundDown(room));
                room -= row[file];
            }
        }
        return row;
    }
}
