package io.roundcast.schedulers.caching;

import java.util.List;
import java.util.Map;

/**
 * What each cache holds and serves. All other requests go to the main station.
 *
 * @param placement the files of every cache, in the problem's order of caches
 * @param value the requests that the caches serve
 * @param bound what no plan exceeds
 */
public record CachingPlan(
        String algorithm, Map<String, List<String>> placement, List<Route> routing, long value, long bound) {
    /** So many of a user's requests for a file go to a cache. */
    public record Route(String user, String file, String cache, long requests) {}

    public CachingPlan {
        routing = List.copyOf(routing);
        if (value > bound) {
            throw new IllegalArgumentException("the value " + value + " exceeds its bound " + bound);
        }
    }

    /** The same plan, with another proven bound if that is tighter. */
    public CachingPlan boundedBy(long other) {
        return new CachingPlan(algorithm, placement, routing, value, Math.min(bound, other));
    }
}
