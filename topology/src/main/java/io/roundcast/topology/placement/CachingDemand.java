package io.roundcast.topology.placement;

import io.roundcast.schedulers.caching.CachingProblem;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.topology.demand.GroupDemand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Live demand as a caching problem: whole requests, and bytes of bandwidth, in a period so long that rounding does not matter.
 *
 * @param leftOutPerSecond the requests that a cache could serve, but that the problem has no room for
 */
record CachingDemand(CachingProblem problem, double periodSeconds, double leftOutPerSecond) {
    /** The most ways to route a group's object to a cache that a review weighs. */
    static final long MOST_LINKS = 1_000_000;

    private static final double PERIOD_REQUESTS = 0x1p40;
    private static final double PERIOD_BYTES = 0x1p60;

    /** One object's demand within reach of a cache. */
    private static final class Interest {
        private final String object;
        private final long bytes;
        private double perSecond;
        private long links;

        Interest(String object, long bytes) {
            this.object = object;
            this.bytes = bytes;
        }
    }

    /** Beyond {@code mostLinks}, the objects with the fewest requests per byte are left out; those that are held go last. */
    static CachingDemand of(GroupDemand demand, List<Cache> caches, List<Holding> held, long mostLinks) {
        Map<String, List<String>> reach = new HashMap<>();
        for (String group : demand.requestsPerSecond().keySet()) {
            reach.put(
                    group,
                    caches.stream()
                            .filter(cache -> cache.covers(group))
                            .map(Cache::id)
                            .toList());
        }
        long largest = caches.stream().mapToLong(Cache::storageBytes).max().orElse(0);
        List<Interest> interests = interests(demand, reach, largest);
        if (interests.stream().mapToLong(interest -> interest.links).sum() > mostLinks) {
            Set<String> objects = held.stream().map(Holding::getObject).collect(Collectors.toSet());
            interests.sort(Comparator.comparing((Interest interest) -> !objects.contains(interest.object))
                    .thenComparingDouble(interest -> -interest.perSecond / (double) interest.bytes));
        }
        Map<String, Long> sizes = new HashMap<>();
        double requests = 0;
        double bytes = 0;
        double leftOut = 0;
        long links = 0;
        for (Interest interest : interests) {
            links += interest.links;
            if (links <= mostLinks) {
                sizes.put(interest.object, interest.bytes);
                requests += interest.perSecond;
                bytes += interest.perSecond * (double) interest.bytes;
            } else {
                leftOut += interest.perSecond;
            }
        }
        double period = requests > 0 ? Math.min(PERIOD_REQUESTS / requests, PERIOD_BYTES / bytes) : 1;
        List<CachingProblem.User> users = new ArrayList<>();
        demand.requestsPerSecond().forEach((group, rates) -> {
            List<String> reached = reach.getOrDefault(group, List.of());
            if (!reached.isEmpty()) {
                users.add(new CachingProblem.User(group, reached, counts(rates, sizes.keySet(), period)));
            }
        });
        held.forEach(holding -> sizes.put(holding.getObject(), holding.getBytes()));
        // The cast turns an infinite bandwidth into the greatest long, which stands for no limit.
        List<CachingProblem.Cell> cells = caches.stream()
                .map(cache -> new CachingProblem.Cell(
                        cache.id(), cache.storageBytes(), (long) (cache.bitsPerSecond() / Byte.SIZE * period)))
                .toList();
        return new CachingDemand(new CachingProblem(cells, users, sizes), period, leftOut);
    }

    private static List<Interest> interests(GroupDemand demand, Map<String, List<String>> reach, long largestBytes) {
        Map<String, Interest> interests = new LinkedHashMap<>();
        demand.bytes().forEach((object, bytes) -> {
            if (bytes <= largestBytes) {
                interests.put(object, new Interest(object, bytes));
            }
        });
        demand.requestsPerSecond().forEach((group, rates) -> {
            int caches = reach.getOrDefault(group, List.of()).size();
            rates.forEach((object, rate) -> {
                Interest interest = interests.get(object);
                if (interest != null && caches > 0) {
                    interest.perSecond += rate;
                    interest.links += caches;
                }
            });
        });
        return new ArrayList<>(interests.values());
    }

    private static Map<String, Long> counts(Map<String, Double> rates, Set<String> objects, double periodSeconds) {
        Map<String, Long> counts = new LinkedHashMap<>();
        rates.forEach((object, rate) -> {
            if (objects.contains(object)) {
                counts.put(object, Math.round(rate * periodSeconds));
            }
        });
        return counts;
    }
}
