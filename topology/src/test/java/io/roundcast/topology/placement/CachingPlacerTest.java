package io.roundcast.topology.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.SitePrices;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.demand.NamePatterns;
import io.roundcast.topology.facts.Bench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CachingPlacerTest {
    private static final long ANY = PlacementSettings.NO_BUDGET;

    private final Bench bench = new Bench(new PlacementPipeline(), Bench.AREA);

    private static Area area(String algorithm, double margin, long budgetBytes, Cache... caches) {
        PlacementSettings it = PlacementSettings.DEFAULTS;
        return Bench.AREA.with(new PlacementSettings(
                Planner.CACHING,
                algorithm,
                it.replan(),
                margin,
                budgetBytes,
                Arrays.stream(caches).collect(Collectors.toMap(Cache::id, cache -> cache)),
                Map.of(),
                it.coded(),
                it.staging(),
                it.replicas()));
    }

    private static Cache cache(String id, long storageBytes, double bytesPerSecond, String... covers) {
        return new Cache(
                id,
                storageBytes,
                8 * bytesPerSecond,
                Optional.of(Set.of(covers)),
                Optional.empty(),
                new SitePrices(0.0, 0.0, 0.0));
    }

    private static Placement review(Area area, Placement standing, GroupDemand demand) {
        PlacementSettings settings = PlacementSettings.of(area);
        return CachingPlacer.review(
                area, new Situation(settings, List.copyOf(settings.caches().values()), standing, Bench.START), demand);
    }

    private static List<String> objects(List<Holding> holdings) {
        return holdings.stream().map(Holding::getObject).toList();
    }

    private void ask(String object, long bytes, int times) {
        bench.request(0, "10.0.0.1", object, bytes, times);
    }

    private Placement placementAt(long seconds) throws Exception {
        bench.reviewAt(seconds);
        return bench.standing(Topic.PLACEMENTS).orElseThrow();
    }

    @Test
    void aCacheHoldsWhatServesMostAndTheHitRatioCountsUnsizedRequests() throws Exception {
        bench.restart(area("default", 0.02, ANY, Cache.of("a", 100)));
        ask("/big", 100, 30);
        ask("/left", 50, 25);
        ask("/right", 50, 20);
        ask("/unsized", 0, 25);

        Placement placement = placementAt(1);

        assertThat(objects(placement.getHoldings())).containsExactly("/left", "/right");
        assertThat(placement.getHitRatio()).isCloseTo(0.45, within(1e-6));
        assertThat(placement.getRoutes()).contains(new CacheRoute("other", "/left", "a", 1.0));
        assertThat(placement.getCaches().get(0).getLoad()).isZero();
    }

    @Test
    void mostPopularGoesByRequestsWhateverTheSize() throws Exception {
        bench.restart(area("most-popular", 0.02, ANY, Cache.of("a", 100)));
        ask("/big", 100, 30);
        ask("/small", 10, 25);
        ask("/smaller", 5, 20);

        assertThat(objects(placementAt(1).getHoldings())).containsExactly("/big");
    }

    @Test
    void thePlacementStandsOverARestartUntilAnotherGainsTheMargin() throws Exception {
        bench.restart(area("default", 0.2, ANY, Cache.of("a", 15)));
        ask("/old", 10, 100);
        placementAt(1);
        bench.restart();
        ask("/new", 10, 115);
        ask("/crumb", 5, 1);

        assertThat(objects(placementAt(100).getHoldings())).containsExactly("/old", "/crumb");

        ask("/new", 10, 15);

        assertThat(objects(placementAt(200).getEvict())).containsExactly("/old");
    }

    @Test
    void aMoveKeepsWhatIsNearlyAsGoodAsItsRival() throws Exception {
        bench.restart(area("default", 0.02, ANY, Cache.of("a", 20)));
        ask("/steady", 10, 100);
        ask("/faded", 10, 10);
        placementAt(1);
        ask("/rival", 10, 102);
        ask("/hit", 10, 500);

        assertThat(objects(placementAt(100).getHoldings())).containsExactly("/hit", "/steady");
    }

    @Test
    void aBudgetGoesToTheBestAdditionsFirstAndTheMoveIsFinishedBelowTheMargin() throws Exception {
        bench.restart(area("default", 0.5, 10, Cache.of("a", 40)));
        ask("/too-large", 11, 100);
        ask("/first", 10, 90);
        ask("/second", 10, 8);
        ask("/third", 10, 2);

        Placement first = placementAt(1);

        assertThat(objects(first.getHoldings())).containsExactly("/first");
        assertThat(first.getPendingBytes()).isEqualTo(20);
        assertThat(first.getHitRatio()).isCloseTo(0.45, within(1e-6));
        assertThat(first.getRoutes()).hasSize(1);
        assertThat(objects(placementAt(2).getAdd())).containsExactly("/second");
        assertThat(placementAt(3).getPendingBytes()).isZero();
    }

    @Test
    void whatALostCacheServedBestMovesToAnother() throws Exception {
        bench.restart(area("default", 0.02, ANY, Cache.of("a", 10), Cache.of("b", 10)));
        ask("/hot", 10, 9);
        ask("/warm", 10, 3);
        String lost = placementAt(1).getHoldings().get(0).getCache();

        bench.send(Bench.parse(
                CacheEvent.class,
                "{'time': '2026-03-01T00:00:01Z', 'cache': {'id': '" + lost + "', 'online': false}}"));

        Placement placement = placementAt(2);
        assertThat(objects(placement.getHoldings())).containsExactly("/hot");
        assertThat(placement.getRoutes())
                .extracting(CacheRoute::getCache)
                .hasSize(1)
                .doesNotContain(lost);
    }

    @Test
    void withoutDemandNothingMovesAndWithoutCachesNothingIsServed() {
        Area area = area("default", 0.02, ANY, Cache.of("a", 10));
        GroupDemand demand = new GroupDemand(Map.of("g", Map.of("/x", 1.0)), Map.of("/x", 10L), 0);
        Placement first = review(area, Situation.empty(), demand);

        Placement idle = review(area, first, new GroupDemand(Map.of(), Map.of(), 0));

        assertThat(idle.getHoldings()).hasSize(1).isEqualTo(first.getHoldings());
        assertThat(idle.getHitRatio()).isNull();
        assertThat(review(area("default", 0.02, ANY), first, demand).getHitRatio())
                .isZero();
    }

    @Test
    void anObjectThatIsExcludedOrHasChangedSizeLeavesEvenInAPartialStep() {
        Cache cache = Cache.of("a", 100);
        Map<String, Map<String, Double>> rates = Map.of("g", Map.of("/secret", 1.0, "/grown", 1.0));
        Placement first = review(
                area("default", 0.02, ANY, cache),
                Situation.empty(),
                new GroupDemand(rates, Map.of("/secret", 10L, "/grown", 10L), 0));
        DemandSettings it = DemandSettings.DEFAULTS;
        DemandSettings excluding = new DemandSettings(
                it.halfLife(),
                it.robots(),
                new NamePatterns(List.of("/secret")),
                it.hosts(),
                it.keepQuery(),
                it.partExtensions(),
                it.partWindow(),
                it.mostEntries(),
                it.groups());

        Placement next = review(
                new Area(
                        "default",
                        excluding,
                        Bench.AREA.carousel(),
                        area("default", 0.02, 20, cache).sections()),
                first,
                new GroupDemand(
                        Map.of("g", Map.of("/new", 5.0, "/grown", 1.0)), Map.of("/new", 20L, "/grown", 20L), 0));

        assertThat(objects(next.getEvict())).containsExactlyInAnyOrder("/secret", "/grown");
        assertThat(objects(next.getHoldings())).containsExactly("/new");
    }

    @Test
    void scarceBandwidthGoesToSmallObjectsFirstAndIsCountedInTrueBytes() {
        Placement placement = review(
                area("default", 0.02, ANY, cache("a", 5000, 600, "g")),
                Situation.empty(),
                new GroupDemand(
                        Map.of("g", Map.of("/small", 10.0, "/large", 2.0), "uncovered", Map.of("/small", 9.0)),
                        Map.of("/small", 10L, "/large", 1000L),
                        0));

        assertThat(placement.getHeader().getValue()).isCloseTo(10.5, within(1e-6));
        assertThat(placement.getCaches().get(0).getLoad()).isCloseTo(1, within(1e-6));
        assertThat(placement.getRoutes()).extracting(CacheRoute::getGroup).containsOnly("g");
    }

    @Test
    void onRandomAreasRoutesKeepEveryLimitTheBoundHoldsAndTheSameDemandMovesNothing() {
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            GroupDemand demand = demand(random, 3, 12);
            Cache[] caches = new Cache[3];
            Arrays.setAll(
                    caches,
                    at -> cache("c" + at, random.nextInt(300), random.nextInt(300), "g" + at, "g" + (at + 1) % 3));
            Area area = area("default", 0.02, ANY, caches);

            Placement first = review(area, Situation.empty(), demand);
            Placement second = review(area, first, demand);
            Placement popular = review(area("most-popular", 0.02, ANY, caches), Situation.empty(), demand);

            assertKeepsLimits(first, caches, demand);
            assertThat(first.getHeader().getValue())
                    .isBetween(
                            popular.getHeader().getValue() - 1e-6,
                            popular.getHeader().getBound() + 1e-6);
            assertThat(second.getHoldings()).containsExactlyInAnyOrderElementsOf(first.getHoldings());
            assertThat(second.getRoutes()).isEqualTo(first.getRoutes());
        }
    }

    @Test
    void ofTooManyObjectsThoseHeldAndThoseWithMostRequestsPerByteAreWeighed() {
        GroupDemand demand = new GroupDemand(
                Map.of("g", Map.of("/held", 1.0, "/dense", 3.0, "/sparse", 4.0)),
                Map.of("/held", 10L, "/dense", 1L, "/sparse", 10L),
                0);

        CachingDemand posed = CachingDemand.of(
                demand, List.of(Cache.of("a", 20)), List.of(new Holding("a", "/held", 10L, null, null)), 2);

        assertThat(posed.problem().users().get(0).requests()).containsOnlyKeys("/held", "/dense");
        assertThat(posed.leftOutPerSecond()).isEqualTo(4);
    }

    @Test
    void whenExactRefusesTheLastGoodPlacementStands() throws Exception {
        List<Cache> caches = new ArrayList<>();
        for (int at = 0; at < 100; at++) {
            caches.add(Cache.of("c" + at, 10));
        }
        bench.restart(area("exact", 0.02, ANY, caches.toArray(Cache[]::new)));
        ask("/first", 10, 1);
        Placement good = placementAt(1);
        for (int object = 0; object < 100; object++) {
            ask("/" + object, 10, 1);
        }

        Placement placement = placementAt(100);

        assertThat(placement.getProblem()).contains("too large for exact", "use the default");
        assertThat(placement.getHoldings()).isNotEmpty().isEqualTo(good.getHoldings());
    }

    private static GroupDemand demand(Random random, int groups, int objects) {
        Map<String, Long> bytes = new TreeMap<>();
        Map<String, Map<String, Double>> rates = new TreeMap<>();
        for (int object = 0; object < objects; object++) {
            bytes.put("/" + object, random.nextLong(1, 100));
            for (int group = 0; group < groups; group++) {
                rates.computeIfAbsent("g" + group, name -> new TreeMap<>()).put("/" + object, random.nextDouble());
            }
        }
        return new GroupDemand(rates, bytes, 0);
    }

    private static void assertKeepsLimits(Placement placement, Cache[] caches, GroupDemand demand) {
        Map<List<String>, Double> shares = new HashMap<>();
        for (Cache cache : caches) {
            double bitsPerSecond = 0;
            for (CacheRoute route : placement.getRoutes()) {
                if (route.getCache().equals(cache.id())) {
                    long bytes = demand.bytes().get(route.getObject());
                    double rate =
                            demand.requestsPerSecond().get(route.getGroup()).get(route.getObject());
                    assertThat(cache.covers(route.getGroup())).isTrue();
                    assertThat(placement.getHoldings())
                            .contains(new Holding(cache.id(), route.getObject(), bytes, null, null));
                    shares.merge(List.of(route.getGroup(), route.getObject()), route.getShare(), Double::sum);
                    bitsPerSecond += 8 * route.getShare() * rate * (double) bytes;
                }
            }
            assertThat(bitsPerSecond).isLessThanOrEqualTo(cache.bitsPerSecond() + 1e-6);
        }
        assertThat(shares.values()).allMatch(share -> share <= 1 + 1e-9);
    }
}
