package io.roundcast.perf.coded;

import io.roundcast.schedulers.coded.CodedCache;
import io.roundcast.schedulers.coded.CodedFile;
import io.roundcast.schedulers.coded.CodedProblem;
import io.roundcast.schedulers.coded.Popularity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The paper's setting (Poularakis, chapter 1, section VI) with generated movement in place of its trace: caches on a grid,
 * from which users stay or step to a neighbour, and files of 30 MB, of which a slot carries 15.
 *
 * @param storageShare each cache's storage, as a share of all files
 * @param shape of the Zipf-Mandelbrot popularity, whose shift is 10
 * @param stay the probability that a user is at the same cache in the next slot
 */
record Campus(int caches, int files, int deadline, double storageShare, double shape, double stay) {
    private static final double FILE_MEGABYTES = 30;
    private static final double SLOT_MEGABYTES = 15;
    private static final double SHIFT = 10;

    /** @param taste by what share a file's popularity may differ from cache to cache */
    CodedProblem problem(double taste, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] starts = scaled(random.doubles(caches, 0.1, 1).toArray(), 1);
        double[] zipf = IntStream.rangeClosed(1, files)
                .mapToDouble(rank -> Math.pow(rank + SHIFT, -shape))
                .toArray();
        double storage = Math.rint(storageShare * files) * FILE_MEGABYTES;
        List<CodedCache> placed = new ArrayList<>();
        for (int cache = 0; cache < caches; cache++) {
            double[] local = Arrays.stream(zipf)
                    .map(weight -> weight * (1 + taste * random.nextDouble(-1, 1)))
                    .toArray();
            placed.add(new CodedCache(
                    "cache" + cache,
                    storage,
                    SLOT_MEGABYTES,
                    starts[cache],
                    new Popularity(scaled(local, 1)),
                    moves(cache, random)));
        }
        return new CodedProblem(
                deadline,
                IntStream.range(0, files)
                        .mapToObj(file -> new CodedFile("file" + file, FILE_MEGABYTES))
                        .toList(),
                placed);
    }

    private Map<String, Double> moves(int cache, SplittableRandom random) {
        int width = (int) Math.ceil(Math.sqrt(caches));
        int[] neighbours = IntStream.of(cache - width, cache - 1, cache + 1, cache + width)
                .filter(other -> other >= 0 && other < caches)
                .filter(other -> other % width == cache % width || other / width == cache / width)
                .toArray();
        double[] chances = scaled(random.doubles(neighbours.length, 0.1, 1).toArray(), 1 - stay);
        Map<String, Double> moves = new HashMap<>(Map.of("cache" + cache, stay));
        for (int at = 0; at < neighbours.length; at++) {
            moves.put("cache" + neighbours[at], chances[at]);
        }
        return moves;
    }

    private static double[] scaled(double[] weights, double total) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum * total).toArray();
    }
}
