package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.caching.CachingAlgorithm;
import io.roundcast.schedulers.caching.CachingRevision;
import io.roundcast.schedulers.caching.CachingRevision.Copy;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.facts.Desk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Places whole objects by each group's demand, and routes requests within each cache's bandwidth. It keeps no state. */
final class CachingPlacer implements Placer {
    private final Desk desk;

    CachingPlacer(Desk desk) {
        this.desk = desk;
    }

    static List<String> algorithms() {
        return Algorithm.labels(CachingAlgorithm.class);
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        Area area = desk.area();
        Supplier<GroupDemand> demand =
                GroupDemand.snapshot(area.demand(), area.carousel().bytes(), desk.tallies());
        return () -> review(area, situation, demand.get());
    }

    /** Requests must not go on being sent where they are no longer served, such as to a cache that has lost a group. */
    @Override
    public boolean isNews(Placement standing, Placement fresh) {
        return !standing.getHeader().getAlgorithm().equals(fresh.getHeader().getAlgorithm())
                || (standing.getPendingBytes() > 0 && fresh.getPendingBytes() == 0)
                || isRelieved(standing, fresh)
                || !pairings(standing).equals(pairings(fresh));
    }

    static Placement review(Area area, Situation situation, GroupDemand demand) {
        PlacementSettings settings = situation.settings();
        CachingAlgorithm algorithm =
                Algorithm.named(CachingAlgorithm.class, settings.algorithm()).orElseThrow();
        Situation current = withoutOutdated(area, situation, demand);
        List<Holding> held = current.surviving();
        CachingDemand posed = CachingDemand.of(demand, situation.caches(), held, CachingDemand.MOST_LINKS);
        CachingRevision revision = new CachingRevision(
                posed.problem(), held.stream().map(CachingPlacer::copyOf).toList(), settings.budgetBytes());
        // A move that the budget has cut short has gained its margin already.
        CachingRevision.Target target =
                revision.target(algorithm, situation.standing().getPendingBytes() > 0 ? 0 : settings.margin());
        Step step = Step.toward(
                target.copies().stream()
                        .map(copy -> new Holding(
                                copy.cache(), copy.file(), posed.problem().sizeOf(copy.file()), null, null))
                        .toList(),
                current);
        Set<Copy> copies = step.holdings().stream().map(CachingPlacer::copyOf).collect(Collectors.toSet());
        List<CacheRoute> routes = revision.route(copies).stream()
                .map(share -> new CacheRoute(
                        share.user(), share.copy().file(), share.copy().cache(), share.share()))
                .toList();
        double value =
                routes.stream().mapToDouble(route -> perSecond(route, demand)).sum();
        double bound = Math.max(value, target.bound() / posed.periodSeconds() + posed.leftOutPerSecond());
        Placement placement = situation.draft(algorithm.label(), value, bound, step.holdings());
        placement.setRoutes(routes);
        placement.setPendingBytes(step.pendingBytes());
        double total = demand.totalPerSecond();
        placement.setHitRatio(total > 0 ? Math.min(1, value / total) : null);
        setLoads(placement, situation.caches(), demand);
        return placement;
    }

    /** Without what is no plain copy of an object as it is now, so that not even a partial step keeps it. */
    private static Situation withoutOutdated(Area area, Situation situation, GroupDemand demand) {
        Placement standing = Situation.empty();
        standing.setHoldings(situation.standing().getHoldings().stream()
                .filter(holding -> isCurrent(holding, area, demand))
                .toList());
        return new Situation(situation.settings(), situation.caches(), standing, situation.now());
    }

    private static boolean isCurrent(Holding holding, Area area, GroupDemand demand) {
        String object = holding.getObject();
        long bytes = area.carousel().bytes().getOrDefault(object, holding.getBytes());
        return holding.getSymbols() == null
                && !object.equals("*")
                && !area.demand().exclude().matches(object)
                && holding.getBytes() > 0
                && holding.getBytes() == demand.bytes().getOrDefault(object, bytes);
    }

    private static void setLoads(Placement placement, List<Cache> caches, GroupDemand demand) {
        Map<String, Double> bitsPerSecond = new HashMap<>();
        for (CacheRoute route : placement.getRoutes()) {
            double bits = Byte.SIZE * (double) demand.bytes().getOrDefault(route.getObject(), 0L);
            bitsPerSecond.merge(route.getCache(), bits * perSecond(route, demand), Double::sum);
        }
        for (int at = 0; at < caches.size(); at++) {
            Cache cache = caches.get(at);
            double sent = bitsPerSecond.getOrDefault(cache.id(), 0.0);
            placement.getCaches().get(at).setLoad(sent > 0 ? Math.min(1, sent / cache.bitsPerSecond()) : 0);
        }
    }

    private static double perSecond(CacheRoute route, GroupDemand demand) {
        return route.getShare()
                * demand.requestsPerSecond()
                        .getOrDefault(route.getGroup(), Map.of())
                        .getOrDefault(route.getObject(), 0.0);
    }

    /** Whether a cache is to take a tenth fewer requests, as when its bandwidth has been cut. */
    private static boolean isRelieved(Placement standing, Placement fresh) {
        Map<String, Double> shares = sharesOf(fresh);
        return sharesOf(standing).entrySet().stream()
                .anyMatch(old -> shares.getOrDefault(old.getKey(), 0.0) < 0.9 * old.getValue());
    }

    private static Map<String, Double> sharesOf(Placement placement) {
        return placement.getRoutes().stream()
                .collect(Collectors.toMap(CacheRoute::getCache, CacheRoute::getShare, Double::sum));
    }

    private static Set<List<String>> pairings(Placement placement) {
        return placement.getRoutes().stream()
                .map(route -> List.of(route.getGroup(), route.getCache()))
                .collect(Collectors.toSet());
    }

    private static Copy copyOf(Holding holding) {
        return new Copy(holding.getCache(), holding.getObject());
    }
}
