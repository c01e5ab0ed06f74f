package io.roundcast.topology.placement;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.GroupAccount;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.Position;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.schemas.avro.ReplicaSite;
import io.roundcast.schemas.avro.SitePrices;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.Groups;
import io.roundcast.topology.facts.Bench;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sites and groups lie on a line, and a site reaches as far as 5. */
class ReplicaPlacerTest {
    private static final long GB = 1_000_000_000;
    private static final long PERIOD = 10_000;
    private static final String HOME = "10.0.0.1";
    private static final String EAST = "10.1.0.1";
    private static final String WEST = "10.2.0.1";
    private static final String FAR = "10.3.0.1";
    private static final String STRANGER = "192.0.2.1";
    private static final List<Cache> CACHES = List.of(
            cache("origin", 0, 0, 0.5),
            cache("e1", GB, 20, 0.1),
            cache("e2", GB, 22, 0.3),
            cache("tiny", GB - 1, 20, 0),
            cache("w1", GB, -20, 0.2));

    private Bench bench = bench("default", PlacementSettings.NO_BUDGET);

    private static Cache cache(String id, long bytes, double x, double download) {
        return new Cache(
                id,
                bytes,
                Double.POSITIVE_INFINITY,
                Optional.empty(),
                Optional.of(new Position(x, 0.0)),
                new SitePrices(1.0, 0.25, download));
    }

    private static Bench bench(String algorithm, long budgetBytes) {
        return new Bench(new PlacementPipeline(), area(algorithm, budgetBytes, CACHES, Optional.of(5.0)));
    }

    private static Area area(String algorithm, long budgetBytes, List<Cache> caches, Optional<Double> reach) {
        Groups groups = new Groups(
                Groups.Field.HOST,
                Map.of("home", rule(HOME), "east", rule(EAST), "west", rule(WEST), "far", rule(FAR)));
        PlacementSettings it = PlacementSettings.DEFAULTS;
        return new Area("default", Bench.AREA.demand().withGroups(groups), Bench.AREA.carousel())
                .with(new PlacementSettings(
                        Planner.REPLICAS,
                        algorithm,
                        it.replan(),
                        it.margin(),
                        budgetBytes,
                        caches.stream().collect(Collectors.toMap(Cache::id, Function.identity())),
                        Map.of(
                                "home", new Position(1.0, 0.0),
                                "east", new Position(21.0, 0.0),
                                "west", new Position(-21.0, 0.0),
                                "far", new Position(90.0, 0.0)),
                        it.coded(),
                        it.staging(),
                        new PlacementSettings.Replicas(
                                Optional.of("origin"),
                                GB,
                                1,
                                reach,
                                Duration.ofSeconds(100),
                                Duration.ofSeconds(PERIOD))));
    }

    private static Groups.Rule rule(String client) {
        return new Groups.Rule(List.of(client + "/32"), List.of());
    }

    /** Each client asks once for a GB, and a review follows. */
    private void ask(long second, String... clients) throws Exception {
        Stream.of(clients).forEach(client -> bench.request(second, client, "/film.mp4", GB, 1));
        bench.reviewAt(second);
    }

    private void setOnline(long second, String cache, boolean online) throws Exception {
        bench.send(CacheEvent.newBuilder()
                .setTime(at(second))
                .setCache(CacheSpec.newBuilder().setId(cache).setOnline(online).build())
                .build());
        bench.reviewAt(second);
    }

    private Placement placement() {
        return bench.standing(Topic.PLACEMENTS).orElseThrow();
    }

    private ReplicaBill bill() {
        return Objects.requireNonNull(placement().getBill());
    }

    private List<String> open() {
        return placement().getHoldings().stream().map(Holding::getCache).toList();
    }

    private Map<String, String> routes() {
        return placement().getRoutes().stream().collect(Collectors.toMap(CacheRoute::getGroup, CacheRoute::getCache));
    }

    @Test
    void aGroupIsServedByTheOriginAsViolationsUntilItsSiteIsReady() throws Exception {
        ask(0, EAST, HOME);
        assertThat(placement().getReplicas()).containsExactly(new ReplicaSite("e1", "origin", at(100)));
        assertThat(placement().getAdd()).containsExactly(new Holding("e1", "*", GB, null, null));
        assertThat(routes()).containsEntry("east", "origin");

        ask(90, EAST);
        bench.reviewAt(100);
        assertThat(routes()).containsEntry("east", "e1").containsEntry("home", "origin");

        ask(200, EAST);
        assertThat(placement().getAccounts()).contains(new GroupAccount("east", "e1", 3L, 3 * GB, 3 * GB, 2L));
        assertThat(placement().getHitRatio()).isEqualTo(0.5);
        assertThat(bill().getStorage()).isEqualTo(1);
        assertThat(bill().getUpdates()).isEqualTo(0.75);
        assertThat(placement().getHeader().getValue()).isCloseTo(1.75 + 3 * 0.5 + 0.1, within(1e-9));
    }

    @Test
    void restartsAndUnpublishedReviewsLoseAndDoubleNothing() throws Exception {
        for (int second = 0; second < 300; second += 10) {
            ask(second, EAST, HOME);
            if (second % 70 == 0) {
                bench.restart();
            }
        }
        bench.reviewAt(400);

        assertThat(bench.version(Topic.PLACEMENTS)).isLessThan(30);
        assertThat(bill().getRequests()).isEqualTo(60);
        assertThat(bill().getViolations()).isEqualTo(11);
        assertThat(bill().getDelivery()).isCloseTo(41 * 0.5 + 19 * 0.1, within(1e-9));
        assertThat(bill().getStorage()).isEqualTo(1);
    }

    @Test
    void withoutDemandNothingOpensAndNothingMoreIsPublished() throws Exception {
        bench.reviewAt(0);
        bench.restart();
        bench.reviewAt(500);

        assertThat(bench.version(Topic.PLACEMENTS)).isEqualTo(1);
        assertThat(open()).isEmpty();
        assertThat(placement().getHitRatio()).isNull();
        assertThat(placement().getProblem()).isNull();
    }

    @Test
    void aSiteThatGoesIsReplacedAtOnceAndItsChildrenGetAnotherParent() throws Exception {
        ask(0, EAST);
        ask(10, WEST);
        assertThat(placement().getReplicas()).contains(new ReplicaSite("w1", "e1", at(110)));

        setOnline(200, "e1", false);

        assertThat(placement().getReplicas())
                .containsExactly(new ReplicaSite("w1", "origin", at(110)), new ReplicaSite("e2", "w1", at(300)));
        assertThat(routes()).containsEntry("east", "origin").containsEntry("west", "w1");
        assertThat(bill().getStorage()).isEqualTo(3);
    }

    @Test
    void theBudgetPutsOffSitesEvenOverARestart() throws Exception {
        bench = bench("gso", GB);
        ask(0, EAST, WEST);
        assertThat(open()).containsExactly("e1");
        assertThat(placement().getPendingBytes()).isEqualTo(GB);

        bench.restart();
        bench.reviewAt(30);

        assertThat(placement().getReplicas()).contains(new ReplicaSite("w1", "e1", at(130)));
        assertThat(placement().getPendingBytes()).isZero();
    }

    @Test
    void aNewPeriodKeepsTheSitesThatTheLastOneCallsForAndClosesTheRest() throws Exception {
        ask(0, EAST, WEST);
        double first = placement().getHeader().getValue();
        bench.reviewAt(PERIOD);
        assertThat(bill().getLastPeriod()).isEqualTo(first);
        assertThat(bill().getStorage()).isEqualTo(2);
        assertThat(placement().getAdd()).isEmpty();

        ask(PERIOD + 10, WEST);
        assertThat(placement().getHitRatio()).isEqualTo(1);
        bench.reviewAt(2 * PERIOD + 5);

        assertThat(placement().getReplicas()).containsExactly(new ReplicaSite("w1", "origin", at(100)));
        assertThat(bill().getFrom()).isEqualTo(at(2 * PERIOD));
        assertThat(bill().getRequests()).isZero();
    }

    @Test
    void groStartsEachPeriodFromTheOriginAlone() throws Exception {
        bench = bench("gro", PlacementSettings.NO_BUDGET);
        ask(0, EAST);
        assertThat(open()).containsExactly("e1");

        bench.reviewAt(PERIOD);

        assertThat(open()).isEmpty();
    }

    @Test
    void gsoSendsALateGroupToTheNearestOpenSiteUntilTheNextPeriod() throws Exception {
        bench = bench("gso", PlacementSettings.NO_BUDGET);
        ask(0, EAST);
        ask(200, WEST);
        assertThat(open()).containsExactly("e1");
        assertThat(routes()).containsEntry("west", "origin");

        bench.reviewAt(PERIOD);

        assertThat(open()).containsExactly("e1", "w1");
    }

    @Test
    void gsoPreallocatesWheneverItHasNoSiteAtAll() throws Exception {
        bench = bench("gso", PlacementSettings.NO_BUDGET);
        ask(0, STRANGER);
        ask(10, EAST);
        assertThat(open()).containsExactly("e1");

        setOnline(20, "e1", false);

        assertThat(open()).containsExactly("e2");
    }

    @Test
    void aGroupThatNoSiteReachesIsNamedOnceItAsksAndStrangersAreNot() throws Exception {
        ask(0, EAST, STRANGER);
        assertThat(placement().getProblem()).isNull();
        assertThat(bill().getViolations()).isEqualTo(1);

        ask(10, FAR);

        assertThat(placement().getProblem()).startsWith("no site reaches the group 'far'");
        assertThat(bill().getViolations()).isEqualTo(2);
        assertThat(open()).containsExactly("e1");
    }

    @Test
    void withoutTheOriginTheLastPlacementStandsAndItsRequestsAreBilledLater() throws Exception {
        ask(0, EAST);
        setOnline(10, "origin", false);
        ask(20, WEST);
        assertThat(placement().getProblem()).startsWith("the origin 'origin' is not online");
        assertThat(open()).containsExactly("e1");

        setOnline(30, "origin", true);

        assertThat(placement().getProblem()).isNull();
        assertThat(open()).containsExactly("e1", "w1");
        assertThat(bill().getRequests()).isEqualTo(2);
    }

    @Test
    void withoutADistanceASiteReachesTheGroupsThatItCovers() throws Exception {
        List<Cache> caches = CACHES.stream()
                .map(it -> new Cache(
                        it.id(),
                        it.storageBytes(),
                        it.bitsPerSecond(),
                        Optional.of(it.id().equals("w1") ? Set.of("far") : Set.of()),
                        Optional.empty(),
                        it.prices()))
                .toList();
        bench.restart(area("default", PlacementSettings.NO_BUDGET, caches, Optional.empty()));

        ask(0, FAR, STRANGER);

        assertThat(open()).containsExactly("w1");
        assertThat(placement().getProblem()).isNull();
    }

    @Test
    void anAreaWithoutCachesIsSilent() throws Exception {
        bench.restart(area("default", PlacementSettings.NO_BUDGET, List.of(), Optional.empty()));

        ask(0, EAST);

        assertThat(bench.standing(Topic.PLACEMENTS)).isEmpty();
    }
}
