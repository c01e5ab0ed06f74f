package io.roundcast.schedulers.caching;

import io.roundcast.schedulers.caching.CachingPlan.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes out a routed placement as a plan, and counts what it serves. */
final class CachingEvaluator {
    private CachingEvaluator() {}

    static CachingPlan plan(String algorithm, Flow flow, long bound) {
        Network network = flow.network;
        Map<String, List<String>> placement = new LinkedHashMap<>();
        for (int cache = 0; cache < network.caches; cache++) {
            if (flow.room(cache) < 0) {
                throw new IllegalStateException(algorithm + " overfilled a cache");
            }
            placement.put(
                    network.problem.caches().get(cache).id(),
                    Arrays.stream(network.copiesOf[cache])
                            .filter(flow::holds)
                            .mapToObj(network::fileName)
                            .toList());
        }
        List<Route> routing = new ArrayList<>();
        for (int link = 0; link < network.links; link++) {
            if (flow.routed(link) > 0) {
                int copy = network.linkCopy[link];
                routing.add(new Route(
                        network.userName(link), network.fileName(copy), network.cacheName(copy), flow.routed(link)));
            }
        }
        long value = routing.stream().mapToLong(Route::requests).sum();
        return new CachingPlan(algorithm, Collections.unmodifiableMap(placement), routing, value, bound);
    }
}
