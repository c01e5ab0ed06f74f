package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Walks with their probabilities, either all of them or a sample. Those that differ only in order of visits are one. */
final class Walks {
    /** The caches with storage that a walk visits, and the most that it can fetch from each. */
    static final class Walk {
        final int origin;
        final int[] caches;
        final double[] fetchable;
        double chance;

        private Walk(int origin, int[] caches, double[] fetchable) {
            this.origin = origin;
            this.caches = caches;
            this.fetchable = fetchable;
        }
    }

    /** The walks that visit one cache, by number, and the most that each can fetch there. */
    static final class Passing {
        final int[] walks;
        final double[] fetchable;

        private Passing(int count) {
            walks = new int[count];
            fetchable = new double[count];
        }
    }

    final List<Walk> all = new ArrayList<>();

    /** 0 where the walks are listed. */
    final int drawn;

    private final Network network;
    private final Map<List<Integer>, Walk> known = new HashMap<>();

    private Walks(Network network, int drawn) {
        this.network = network;
        this.drawn = drawn;
    }

    /** How many walks have a positive probability, before any are merged. */
    static double count(Network network) {
        double[] ending = Arrays.stream(network.start).map(Math::signum).toArray();
        for (int slot = 1; slot < network.deadline; slot++) {
            double[] later = new double[network.caches];
            for (int cache = 0; cache < network.caches; cache++) {
                for (int next : network.next[cache]) {
                    later[next] += ending[cache];
                }
            }
            ending = later;
        }
        return Arrays.stream(ending).reduce(0, Double::sum);
    }

    static Walks listed(Network network) {
        Walks walks = new Walks(network, 0);
        int[] path = new int[network.deadline];
        for (int origin = 0; origin < network.caches; origin++) {
            if (network.start[origin] > 0) {
                path[0] = origin;
                walks.extend(path, 1, network.start[origin]);
            }
        }
        return walks;
    }

    static Walks sampled(Network network, int count, SplittableRandom random) {
        Walks walks = new Walks(network, count);
        int[] path = new int[network.deadline];
        // In order of origin, so that walks in a row read the same caches.
        for (int origin : IntStream.range(0, count)
                .map(walk -> draw(network.start, random))
                .sorted()
                .toArray()) {
            path[0] = origin;
            for (int slot = 1; slot < path.length; slot++) {
                path[slot] = network.next[path[slot - 1]][draw(network.nextChance[path[slot - 1]], random)];
            }
            walks.add(path, 1.0 / count);
        }
        return walks;
    }

    static Passing[] byCache(List<Walk> all, int caches) {
        int[] counts = new int[caches];
        all.forEach(walk -> Arrays.stream(walk.caches).forEach(cache -> counts[cache]++));
        Passing[] byCache = Arrays.stream(counts).mapToObj(Passing::new).toArray(Passing[]::new);
        for (int number = all.size() - 1; number >= 0; number--) {
            Walk walk = all.get(number);
            for (int stop = 0; stop < walk.caches.length; stop++) {
                int cache = walk.caches[stop];
                int at = --counts[cache];
                byCache[cache].walks[at] = number;
                byCache[cache].fetchable[at] = walk.fetchable[stop];
            }
        }
        return byCache;
    }

    Evaluation evaluate(Layout layout) {
        double[] collected = new double[network.files.length];
        double mean = 0;
        double meanSquare = 0;
        for (Walk walk : all) {
            double served = served(walk, layout, collected);
            mean += walk.chance * served;
            meanSquare += walk.chance * served * served;
        }
        double error = drawn == 0 ? 0 : Math.sqrt(Math.max(0, meanSquare - mean * mean) / (drawn - 1));
        return new Evaluation(Math.min(1, mean), error, drawn);
    }

    /** The popularity of the files that a walk completes. It leaves the scratch array as it found it, all zero. */
    private double served(Walk walk, Layout layout, double[] collected) {
        for (int stop = 0; stop < walk.caches.length; stop++) {
            int[] files = layout.files[walk.caches[stop]];
            double[] amounts = layout.amounts[walk.caches[stop]];
            double most = walk.fetchable[stop];
            for (int at = 0; at < files.length; at++) {
                collected[files[at]] += amounts[at] < most ? amounts[at] : most;
            }
        }
        double[] popularity = network.popularity[walk.origin];
        double[] enough = network.enough;
        double served = 0;
        for (int cache : walk.caches) {
            for (int file : layout.files[cache]) {
                if (collected[file] >= enough[file]) {
                    served += popularity[file];
                }
                collected[file] = 0;
            }
        }
        return served;
    }

    private void extend(int[] path, int length, double chance) {
        if (length == path.length) {
            add(path, chance);
            return;
        }
        int cache = path[length - 1];
        for (int move = 0; move < network.next[cache].length; move++) {
            path[length] = network.next[cache][move];
            extend(path, length + 1, chance * network.nextChance[cache][move]);
        }
    }

    private void add(int[] path, double chance) {
        int[] sorted = path.clone();
        Arrays.sort(sorted);
        List<Integer> key = new ArrayList<>(path.length + 1);
        key.add(path[0]);
        for (int cache : sorted) {
            if (network.storage[cache] > 0 && network.perSlot[cache] > 0) {
                key.add(cache);
            }
        }
        known.computeIfAbsent(key, this::enter).chance += chance;
    }

    private Walk enter(List<Integer> originAndVisits) {
        int[] caches = new int[network.deadline];
        double[] fetchable = new double[network.deadline];
        int stops = 0;
        for (int cache : originAndVisits.subList(1, originAndVisits.size())) {
            if (stops == 0 || caches[stops - 1] != cache) {
                caches[stops++] = cache;
            }
            fetchable[stops - 1] += network.perSlot[cache];
        }
        Walk walk = new Walk(originAndVisits.get(0), Arrays.copyOf(caches, stops), Arrays.copyOf(fetchable, stops));
        all.add(walk);
        return walk;
    }

    private static int draw(double[] chances, SplittableRandom random) {
        double left = random.nextDouble();
        int drawn = 0;
        for (int at = 0; at < chances.length && left >= 0; at++) {
            if (chances[at] > 0) {
                drawn = at;
                left -= chances[at];
            }
        }
        return drawn;
    }
}
