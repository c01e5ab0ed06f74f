package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.topology.pipeline.Plans;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What every planner starts a review from.
 *
 * @param caches those online, in order of id
 * @param standing the last version, which may hold caches that have gone and come from another planner; empty before the first
 */
record Situation(PlacementSettings settings, List<Cache> caches, Placement standing, Instant now) {
    static Placement empty() {
        return placement(Plans.header("", 0, null), "", List.of());
    }

    /** The standing holdings that can stay: on caches that are online, and within their storage, the first ones first. */
    List<Holding> surviving() {
        Map<String, Long> room = room();
        List<Holding> surviving = new ArrayList<>();
        for (Holding holding : standing.getHoldings()) {
            if (room.getOrDefault(holding.getCache(), -1L) >= holding.getBytes()) {
                room.merge(holding.getCache(), -holding.getBytes(), Long::sum);
                surviving.add(holding);
            }
        }
        return surviving;
    }

    /** Each cache's storage, in a map that the caller may change. */
    Map<String, Long> room() {
        return caches.stream().collect(Collectors.toMap(Cache::id, Cache::storageBytes, Long::sum, HashMap::new));
    }

    /**
     * A placement with its caches' use and its changes filled in. The planner adds routes and its own figures.
     *
     * @param holdings the most valuable first, and one at most for each cache and object
     */
    Placement draft(String algorithm, double value, @Nullable Double bound, List<Holding> holdings) {
        Placement draft = placement(
                Plans.header(algorithm, value, bound), settings.planner().label(), holdings);
        Map<String, List<Holding>> byCache = holdings.stream().collect(Collectors.groupingBy(Holding::getCache));
        draft.setCaches(caches.stream()
                .map(cache -> {
                    List<Holding> held = byCache.getOrDefault(cache.id(), List.of());
                    return new CacheUse(cache.id(), cache.storageBytes(), Changes.bytesOf(held), held.size(), null);
                })
                .toList());
        draft.setEvict(Changes.beyond(standing.getHoldings(), holdings));
        draft.setAdd(Changes.beyond(holdings, standing.getHoldings()));
        draft.setAddedBytes(Changes.bytesOf(draft.getAdd()));
        return draft;
    }

    /**
     * The last good placement, less what has gone with its caches.
     *
     * @param problem names the entity at fault, and the remedy
     */
    Placement stand(String problem) {
        Placement kept =
                draft(standing.getHeader().getAlgorithm(), standing.getHeader().getValue(), null, surviving());
        Set<Changes.Place> held =
                kept.getHoldings().stream().map(Changes.Place::of).collect(Collectors.toSet());
        kept.setRoutes(standing.getRoutes().stream()
                .filter(route -> held.contains(new Changes.Place(route.getCache(), route.getObject())))
                .toList());
        kept.setHitRatio(kept.getEvict().isEmpty() ? standing.getHitRatio() : null);
        kept.setBill(standing.getBill());
        kept.setReplicas(standing.getReplicas().stream()
                .filter(site -> held.contains(new Changes.Place(site.getCache(), "*")))
                .toList());
        kept.setAccounts(standing.getAccounts());
        kept.setProblem(problem);
        return kept;
    }

    private static Placement placement(PlanHeader header, String planner, List<Holding> holdings) {
        return new Placement(
                header, planner, null, 0L, 0L, null, null, List.of(), holdings, List.of(), List.of(), List.of(),
                List.of(), List.of());
    }
}
