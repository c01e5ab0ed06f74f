package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.MissionObject;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Copies that are in caches, and which missions they serve. */
final class StagingStock {
    private final List<Holding> holdings;
    private final Map<String, List<Holding>> byObject;

    StagingStock(List<Holding> holdings) {
        this.holdings =
                holdings.stream().filter(held -> held.getSymbols() == null).toList();
        this.byObject = this.holdings.stream().collect(Collectors.groupingBy(Holding::getObject));
    }

    List<Holding> holdings() {
        return holdings;
    }

    /** The copies of an object of this name, whatever their size. */
    List<Holding> named(String object) {
        return byObject.getOrDefault(object, List.of());
    }

    boolean holds(String cache, MissionNeed need) {
        return named(need.name()).stream()
                .anyMatch(held -> held.getCache().equals(cache) && held.getBytes() == need.bytes());
    }

    /** The cheapest cache within the mission's radius that has the object. */
    Optional<String> nearest(MissionNeed need) {
        return named(need.name()).stream()
                .filter(held -> held.getBytes() == need.bytes() && need.costs().containsKey(held.getCache()))
                .map(Holding::getCache)
                .min(Comparator.comparingDouble(need::costAt).thenComparing(Comparator.naturalOrder()));
    }

    /** Where the users fetch: from the nearest copy, unless the source is nearer. */
    String placeOf(MissionNeed need) {
        return nearest(need)
                .filter(cache -> need.costAt(cache) <= need.costAt(MissionNeed.SOURCE))
                .orElse(MissionNeed.SOURCE);
    }

    /** Those of the routes that lead the users of these missions to a copy. */
    List<CacheRoute> routesOf(Collection<Mission> missions, List<CacheRoute> routes) {
        Set<String> ids = missions.stream().map(Mission::getId).collect(Collectors.toSet());
        Set<Changes.Place> held = Changes.byPlace(holdings).keySet();
        return routes.stream()
                .filter(route -> ids.contains(MissionNeed.missionOf(route.getGroup())) && held.contains(copyOf(route)))
                .toList();
    }

    /** The copies that these missions' users are routed to, and those of their objects that nobody is routed to. */
    StagingStock servingOnly(Collection<Mission> missions, List<CacheRoute> routes) {
        if (missions.isEmpty()) {
            return new StagingStock(List.of());
        }
        Set<Changes.Place> own = copiesOf(routesOf(missions, routes));
        Set<Changes.Place> routed = copiesOf(routes);
        Set<String> listed = missions.stream()
                .flatMap(mission -> mission.getObjects().stream())
                .map(MissionObject::getName)
                .collect(Collectors.toSet());
        return new StagingStock(holdings.stream()
                .filter(held -> own.contains(Changes.Place.of(held))
                        || (listed.contains(held.getObject()) && !routed.contains(Changes.Place.of(held))))
                .toList());
    }

    private static Set<Changes.Place> copiesOf(List<CacheRoute> routes) {
        return routes.stream().map(StagingStock::copyOf).collect(Collectors.toSet());
    }

    private static Changes.Place copyOf(CacheRoute route) {
        return new Changes.Place(route.getCache(), route.getObject());
    }
}
