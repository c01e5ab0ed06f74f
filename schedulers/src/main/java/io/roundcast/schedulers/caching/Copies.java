package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Numbers the files that each cache could usefully hold: cache by cache, and then by falling requests per unit of size. That
 * is the order in which searches read them, which matters once a problem outgrows the processor's own caches.
 */
final class Copies {
    static final int NONE = -1;

    /** By pair; {@link #NONE} where the cache cannot hold the file. */
    final int[] ofPair;

    /** Where each cache's copies begin, and at the end their number. */
    final int[] start;

    /**
     * A pair is a demand and a cache in its reach.
     *
     * @param possible by cache and file
     */
    Copies(Demands demands, int[] pairDemand, int[] pairCache, int caches, BiPredicate<Integer, Integer> possible) {
        ofPair = new int[pairDemand.length];
        start = new int[caches + 1];
        Buckets byCache = new Buckets(pairCache, caches);
        long[] requests = new long[demands.fileSize.length];
        int[] copyOfFile = new int[requests.length];
        for (int cache = 0; cache < caches; cache++) {
            int[] pairs = Arrays.copyOfRange(byCache.members, byCache.start[cache], byCache.start[cache + 1]);
            IntStream.Builder asked = IntStream.builder();
            for (int pair : pairs) {
                int file = demands.file[pairDemand[pair]];
                if (requests[file] == 0) {
                    copyOfFile[file] = NONE;
                    asked.add(file);
                }
                requests[file] += demands.requests[pairDemand[pair]];
            }
            int[] ranked = Ranking.falling(
                    asked.build().toArray(), file -> (double) requests[file] / (double) demands.fileSize[file]);
            start[cache + 1] = start[cache];
            for (int file : ranked) {
                requests[file] = 0;
                if (possible.test(cache, file)) {
                    copyOfFile[file] = start[cache + 1]++;
                }
            }
            for (int pair : pairs) {
                ofPair[pair] = copyOfFile[demands.file[pairDemand[pair]]];
            }
        }
    }
}
