package io.roundcast.perf.caching;

import io.roundcast.schedulers.caching.CachingProblem;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import io.roundcast.schedulers.caching.CachingProblem.User;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Caches and users strewn over a square, where a user reaches about three caches and asks for files by Zipf's law. */
record Town(int caches, int files, int users, int requestsPerUser) {
    private static final double CACHES_IN_REACH = 3;
    private static final double SKEW = 0.8;

    /**
     * Draws a problem.
     *
     * @param spread how far a cache's storage and bandwidth may be from the given ones, as a share
     * @param largestFile sizes go from 1 to this, evenly on a log scale
     */
    CachingProblem draw(long storage, long bandwidth, double spread, int largestFile, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] east = random.doubles(caches).toArray();
        double[] north = random.doubles(caches).toArray();
        List<Cell> cells = IntStream.range(0, caches)
                .mapToObj(
                        at -> new Cell("cache-" + at, about(storage, spread, random), about(bandwidth, spread, random)))
                .toList();
        List<String> names =
                IntStream.range(0, files).mapToObj(at -> "file-" + at).toList();
        Map<String, Long> sizes = new HashMap<>();
        names.forEach(name -> sizes.put(name, Math.round(Math.pow(largestFile, random.nextDouble()))));
        double[] popularity = new double[files];
        Arrays.setAll(popularity, rank -> Math.pow(rank + 1, -SKEW));
        Arrays.parallelPrefix(popularity, Double::sum);
        double range = Math.sqrt(CACHES_IN_REACH / Math.PI / caches);
        List<User> askers = new ArrayList<>();
        for (int user = 0; user < users; user++) {
            double x = random.nextDouble();
            double y = random.nextDouble();
            List<String> reach = IntStream.range(0, caches)
                    .filter(at -> Math.hypot(east[at] - x, north[at] - y) <= range)
                    .mapToObj(at -> cells.get(at).id())
                    .toList();
            Map<String, Long> requests = new LinkedHashMap<>();
            for (int request = 0; request < requestsPerUser; request++) {
                int found = Arrays.binarySearch(popularity, random.nextDouble(popularity[files - 1]));
                requests.merge(names.get(found < 0 ? -found - 1 : found), 1L, Long::sum);
            }
            askers.add(new User("user-" + user, reach, requests));
        }
        return new CachingProblem(cells, askers, sizes);
    }

    private static long about(long amount, double spread, SplittableRandom random) {
        return Math.round((double) amount * (1 + spread * (2 * random.nextDouble() - 1)));
    }
}
