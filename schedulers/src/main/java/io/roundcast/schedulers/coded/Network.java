package io.roundcast.schedulers.coded;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A problem in arrays, with caches and files by their place in its lists. */
final class Network {
    /** A file that lacks no more than this share counts as whole, so that three thirds are. */
    static final double SHORTFALL = 1e-6;

    final CodedProblem problem;
    final int deadline;
    final int caches;
    final CodedFile[] files;
    final double[] size;
    final double[] enough;
    final double[] storage;
    final double[] perSlot;
    final double[] start;
    final double[][] popularity;
    final int[][] next;
    final double[][] nextChance;

    private final Map<String, Integer> cacheNumbers = new HashMap<>();

    Network(CodedProblem problem) {
        List<CodedCache> listed = problem.caches();
        this.problem = problem;
        deadline = problem.deadline();
        caches = listed.size();
        files = problem.files().toArray(CodedFile[]::new);
        size = Arrays.stream(files).mapToDouble(CodedFile::size).toArray();
        enough = Arrays.stream(size).map(whole -> whole * (1 - SHORTFALL)).toArray();
        double everything = Arrays.stream(size).sum();
        storage = listed.stream()
                .mapToDouble(cache -> Math.min(cache.storage(), 2 * everything))
                .toArray();
        perSlot = listed.stream()
                .mapToDouble(cache -> Math.min(cache.perSlot(), everything))
                .toArray();
        start = listed.stream().mapToDouble(CodedCache::start).toArray();
        popularity = listed.stream().map(cache -> cache.popularity().byFile).toArray(double[][]::new);
        listed.forEach(cache -> cacheNumbers.put(cache.id(), cacheNumbers.size()));
        next = new int[caches][];
        nextChance = new double[caches][];
        for (int cache = 0; cache < caches; cache++) {
            List<Map.Entry<String, Double>> moves = listed.get(cache).next().entrySet().stream()
                    .filter(move -> move.getValue() > 0)
                    .toList();
            next[cache] = moves.stream()
                    .map(Map.Entry::getKey)
                    .mapToInt(this::numberOf)
                    .toArray();
            nextChance[cache] = moves.stream().mapToDouble(Map.Entry::getValue).toArray();
        }
    }

    int numberOf(String cache) {
        return Objects.requireNonNull(cacheNumbers.get(cache), cache);
    }

    /** By how much sums of amounts may pass a cache's storage through rounding: far less than a byte in a terabyte. */
    double rounding(int cache) {
        return storage[cache] * 1e-14;
    }

    /** The probability that a request, wherever it starts, is for each file. */
    double[] requests() {
        double[] requests = new double[files.length];
        for (int cache = 0; cache < caches; cache++) {
            addScaled(requests, start[cache], popularity[cache]);
        }
        return requests;
    }

    static void addScaled(double[] sum, double factor, double[] terms) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += factor * terms[at];
        }
    }

    /** The places of the positive scores, the highest first and equal ones in order, to the precision of a float. */
    static int[] ranking(double[] scores) {
        double highest = Arrays.stream(scores).max().orElse(0);
        long[] keys = new long[scores.length];
        int count = 0;
        for (int at = 0; at < scores.length; at++) {
            if (scores[at] > 0) {
                keys[count++] = ((long) -Float.floatToIntBits((float) (scores[at] / highest)) << Integer.SIZE) | at;
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.stream(keys, 0, count).mapToInt(key -> (int) key).toArray();
    }
}
