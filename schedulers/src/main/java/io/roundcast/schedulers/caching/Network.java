package io.roundcast.schedulers.caching;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A problem as a graph in arrays. A copy is a file in a cache that could serve some demand, and a link joins a demand to
 * such a copy. A placement is a set of copies.
 */
final class Network {
    private static final long MOST_LINKS = 10_000_000;

    final CachingProblem problem;
    final Demands demands;
    final int caches;
    final int copies;
    final int links;
    final long[] storage;
    final long[] bandwidth;

    /** A demand's links are adjacent, and begin here. */
    final int[] firstLink;

    final int[] linkDemand;
    final int[] linkCache;
    final int[] linkCopy;
    final Buckets copyLinks;
    final int[] copyCache;
    final long[] copySize;

    /** The requests that a copy could serve. */
    final long[] copyRequests;

    /** Each cache's copies, by falling requests per unit of size. */
    final int[][] copiesOf;

    /** For each cache, those that share a user with it. */
    final int[][] neighbours;

    private final Map<String, Integer> cacheNumbers = new HashMap<>();
    private final int[] copyFile;

    Network(CachingProblem problem) {
        this(problem, (cache, file) -> true);
    }

    /** Has only the copies that {@code allowed} accepts, by cache and file. */
    Network(CachingProblem problem, BiPredicate<String, String> allowed) {
        this.problem = problem;
        List<Cell> cells = problem.caches();
        caches = cells.size();
        storage = cells.stream().mapToLong(Cell::storage).toArray();
        bandwidth = cells.stream().mapToLong(Cell::bandwidth).toArray();
        cells.forEach(cell -> cacheNumbers.put(cell.id(), cacheNumbers.size()));
        int[][] reach = reach();
        neighbours = neighbours(reach, caches);
        demands = new Demands(problem);
        int[] pairDemand = new int[pairs(demands, reach)];
        int[] pairCache = new int[pairDemand.length];
        int next = 0;
        for (int demand = 0; demand < demands.user.length; demand++) {
            for (int cache : demands.requests[demand] > 0 ? reach[demands.user[demand]] : new int[0]) {
                pairDemand[next] = demand;
                pairCache[next++] = cache;
            }
        }
        Copies numbered = new Copies(
                demands,
                pairDemand,
                pairCache,
                caches,
                (cache, file) -> bandwidth[cache] > 0
                        && demands.fileSize[file] <= storage[cache]
                        && allowed.test(cells.get(cache).id(), demands.files.get(file)));
        copies = numbered.start[caches];
        copiesOf = new int[caches][];
        Arrays.setAll(
                copiesOf,
                cache -> IntStream.range(numbered.start[cache], numbered.start[cache + 1])
                        .toArray());
        links = (int) Arrays.stream(numbered.ofPair)
                .filter(copy -> copy != Copies.NONE)
                .count();
        linkDemand = new int[links];
        linkCache = new int[links];
        linkCopy = new int[links];
        firstLink = new int[demands.user.length + 1];
        copyCache = new int[copies];
        copyFile = new int[copies];
        copySize = new long[copies];
        copyRequests = new long[copies];
        int link = 0;
        for (int pair = 0; pair < pairDemand.length; pair++) {
            if (numbered.ofPair[pair] != Copies.NONE) {
                join(link++, pairDemand[pair], pairCache[pair], numbered.ofPair[pair]);
            }
        }
        for (int demand = 0; demand < demands.user.length; demand++) {
            firstLink[demand + 1] += firstLink[demand];
        }
        copyLinks = new Buckets(linkCopy, copies);
    }

    private void join(int link, int demand, int cache, int copy) {
        linkDemand[link] = demand;
        linkCache[link] = cache;
        linkCopy[link] = copy;
        firstLink[demand + 1]++;
        copyCache[copy] = cache;
        copyFile[copy] = demands.file[demand];
        copySize[copy] = demands.fileSize[copyFile[copy]];
        copyRequests[copy] += demands.requests[demand];
    }

    String cacheName(int copy) {
        return problem.caches().get(copyCache[copy]).id();
    }

    String fileName(int copy) {
        return demands.files.get(copyFile[copy]);
    }

    String userName(int link) {
        return problem.users().get(demands.user[linkDemand[link]]).id();
    }

    /** The storage that a placement leaves free in each cache. */
    long[] roomBeside(BitSet placement) {
        long[] room = storage.clone();
        placement.stream().forEach(copy -> room[copyCache[copy]] -= copySize[copy]);
        return room;
    }

    int[] bySize(IntStream some) {
        return some.boxed()
                .sorted(Comparator.comparingLong(copy -> copySize[copy]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Adds to a placement, in order, each candidate that fits the room, and takes its size from the room. */
    void pack(int[] candidates, long[] room, BitSet placement) {
        for (int copy : candidates) {
            if (!placement.get(copy) && copySize[copy] <= room[copyCache[copy]]) {
                room[copyCache[copy]] -= copySize[copy];
                placement.set(copy);
            }
        }
    }

    int cacheNumber(String id) {
        return Objects.requireNonNull(cacheNumbers.get(id));
    }

    private static int pairs(Demands demands, int[][] reach) {
        long pairs = IntStream.range(0, demands.user.length)
                .filter(demand -> demands.requests[demand] > 0)
                .mapToLong(demand -> reach[demands.user[demand]].length)
                .sum();
        if (pairs > MOST_LINKS) {
            throw new InvalidProblemException(
                    "users",
                    "there are " + pairs + " ways to route a user's file to a cache, and the limit is " + MOST_LINKS
                            + "; merge users with the same caches, or leave out rare files");
        }
        return (int) pairs;
    }

    private int[][] reach() {
        return problem.users().stream()
                .map(user -> user.caches().stream()
                        .distinct()
                        .mapToInt(this::cacheNumber)
                        .toArray())
                .toArray(int[][]::new);
    }

    private static int[][] neighbours(int[][] reach, int caches) {
        BitSet[] near = new BitSet[caches];
        Arrays.setAll(near, cache -> new BitSet());
        for (int[] reached : reach) {
            BitSet together = new BitSet();
            Arrays.stream(reached).forEach(together::set);
            Arrays.stream(reached).forEach(cache -> near[cache].or(together));
        }
        return Arrays.stream(near).map(others -> others.stream().toArray()).toArray(int[][]::new);
    }
}
