package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.facts.Desk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Fills each cache in turn with the objects that serve the most requests per byte. */
final class CachingPlacer implements Placer {
    private final Desk desk;

    CachingPlacer(Desk desk) {
        this.desk = desk;
    }

    static List<String> algorithms() {
        return List.of("default");
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        Area area = desk.area();
        Supplier<GroupDemand> demand =
                GroupDemand.snapshot(area.name(), area.demand(), area.carousel().bytes(), desk.tallies());
        return () -> review(situation, demand.get());
    }

    static Placement review(Situation situation, GroupDemand demand) {
        List<Holding> target = new ArrayList<>();
        for (Cache cache : situation.caches()) {
            Map<String, Double> perByte = new TreeMap<>();
            demand.requestsPerSecond().forEach((group, rates) -> {
                if (cache.covers(group)) {
                    rates.forEach((object, rate) -> perByte.merge(object, rate / size(demand, object), Double::sum));
                }
            });
            List<String> objects = new ArrayList<>(perByte.keySet());
            objects.sort(Comparator.comparingDouble(object -> -perByte.getOrDefault(object, 0.0)));
            long room = cache.storageBytes();
            for (String object : objects) {
                long size = size(demand, object);
                if (size <= Math.min(room, situation.settings().budgetBytes())) {
                    room -= size;
                    target.add(new Holding(cache.id(), object, size, null, null));
                }
            }
        }
        Step step = Step.toward(target, situation);
        Map<Changes.Place, Holding> held = Changes.byPlace(step.holdings());
        List<CacheRoute> routes = new ArrayList<>();
        Map<String, Double> served = new HashMap<>();
        demand.requestsPerSecond()
                .forEach((group, rates) -> rates.forEach((object, rate) -> situation.caches().stream()
                        .filter(cache -> cache.covers(group) && held.containsKey(new Changes.Place(cache.id(), object)))
                        .findFirst()
                        .ifPresent(cache -> {
                            routes.add(new CacheRoute(group, object, cache.id(), 1.0));
                            served.merge(cache.id(), rate, Double::sum);
                        })));
        double value = served.values().stream().mapToDouble(Double::doubleValue).sum();
        Placement placement = situation.draft("default", value, null, step.holdings());
        placement.setRoutes(routes);
        placement.setPendingBytes(step.pendingBytes());
        placement.setHitRatio(demand.totalPerSecond() > 0 ? value / demand.totalPerSecond() : null);
        return placement;
    }

    private static long size(GroupDemand demand, String object) {
        return demand.bytes().getOrDefault(object, 0L);
    }
}
