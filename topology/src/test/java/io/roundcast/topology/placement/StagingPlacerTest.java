package io.roundcast.topology.placement;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.MissionObject;
import io.roundcast.schemas.avro.MissionUser;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.Position;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything lies on one line, with the users at 0 unless a test moves the site. */
class StagingPlacerTest {
    private static final long ANY = PlacementSettings.NO_BUDGET;

    private final Bench bench = new Bench(new PlacementPipeline(), area("default", ANY, 0));
    private long second;

    private static Area area(String algorithm, long budget, double occupation) {
        PlacementSettings it = PlacementSettings.DEFAULTS;
        return Bench.AREA.with(new PlacementSettings(
                Planner.STAGING,
                algorithm,
                it.replan(),
                0.02,
                budget,
                Map.of(),
                Map.of(),
                it.coded(),
                new PlacementSettings.Staging(0.2, occupation, 1.5),
                it.replicas()));
    }

    private CacheEvent.Builder event() {
        return CacheEvent.newBuilder().setTime(at(++second));
    }

    private void cache(String id, long bytes, Double x) throws Rejection {
        Position position = x == null ? null : new Position(x, 0.0);
        bench.send(event().setCache(new CacheSpec(id, true, bytes, null, null, position, null))
                .build());
    }

    private void remove(String cache) throws Rejection {
        bench.send(event().setCache(new CacheSpec(cache, false, null, null, null, null, null))
                .build());
    }

    private static MissionObject object(String name, long bytes) {
        return new MissionObject(name, bytes, null);
    }

    private static MissionObject object(String name, long bytes, double source) {
        return new MissionObject(name, bytes, new Position(source, 0.0));
    }

    /** Its one user needs every object. */
    private static Mission mission(String id, double site, MissionObject... objects) {
        List<String> names = Arrays.stream(objects).map(MissionObject::getName).toList();
        return new Mission(
                id, new Position(site, 0.0), null, null, List.of(new MissionUser("u", null, names)), List.of(objects));
    }

    private void send(Mission mission) throws Rejection {
        bench.send(event().setMission(mission).build());
    }

    private Placement review() throws Exception {
        second += 100;
        bench.reviewAt(second);
        return bench.standing(Topic.PLACEMENTS).orElseThrow();
    }

    private static List<String> held(Placement placement) {
        return placement.getHoldings().stream()
                .map(it -> it.getObject() + "@" + it.getCache())
                .toList();
    }

    private static List<String> routes(Placement placement) {
        return placement.getRoutes().stream()
                .map(it -> it.getGroup() + " " + it.getObject() + "@" + it.getCache())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "centralized", "distributed"})
    void objectsGoNearTheirUsersUnlessTheirSourceIsNearer(String algorithm) throws Exception {
        bench.restart(area(algorithm, ANY, 0));
        cache("near", 100, 1.0);
        cache("far", 100, 5.0);
        send(mission("m", 0, object("map", 10, 11), object("note", 10, 0.5), object("key", 10)));

        Placement placement = review();

        assertThat(held(placement)).containsExactly("key@near", "map@near");
        assertThat(routes(placement)).containsExactly("m/u key@near", "m/u map@near");
        assertThat(placement.getHeader().getValue()).isCloseTo((20 + 8) + 4 + 8, within(1e-9));
        assertThat(placement.getHeader().getAlgorithm()).isEqualTo(algorithm);
        assertThat(placement.getHitRatio()).isEqualTo(2.0 / 3);
        assertThat(placement.getProblem()).isNull();
    }

    @Test
    void cachesBeyondTheRadiusOrWithNoPositionArePassedOver() throws Exception {
        cache("beyond", 100, 5.0);
        cache("lost", 100, null);
        Mission mission = mission("m", 0, object("map", 10, 50));
        mission.setRadius(4.0);
        send(mission);

        Placement placement = review();

        assertThat(held(placement)).isEmpty();
        assertThat(placement.getHitRatio()).isZero();
        assertThat(placement.getProblem()).contains("'lost'", "no position");
    }

    @Test
    void missionsOutliveARestartAndLeaveWhenTheyEndOrLapse() throws Exception {
        cache("c", 100, 1.0);
        Mission brief = mission("brief", 0, object("a", 10));
        brief.setUntil(at(1_000));
        send(brief);
        send(mission("ended", 0, object("b", 10)));
        send(mission("open", 0, object("c", 10)));
        review();
        bench.restart();
        assertThat(review().getHeader().getVersion()).isEqualTo(1);

        bench.send(event().setEndMission("ended").build());
        assertThat(held(review())).containsExactlyInAnyOrder("a@c", "c@c");
        second = 1_000;
        assertThat(held(review())).containsExactly("c@c");
        second = 7 * 86_400;
        Placement last = review();
        assertThat(held(last)).isEmpty();
        assertThat(last.getHitRatio()).isNull();
    }

    @Test
    void anObjectMovesOnlyForTheMarginOrWhenItsCacheGoes() throws Exception {
        cache("first", 100, 100.0);
        send(mission("m", 0, object("a", 10)));
        review();

        cache("hardly", 100, 99.0);
        assertThat(held(review())).containsExactly("a@first");
        cache("better", 100, 50.0);
        assertThat(held(review())).containsExactly("a@better");
        remove("better");
        assertThat(held(review())).containsExactly("a@hardly");
    }

    @Test
    void aSmallMissionIsStagedBesideALargeOne() throws Exception {
        cache("c", 2_000_000, 1.0);
        send(mission("large", 0, object("film", 1_000_000, 9)));
        review();
        send(mission("small", 0, object("note", 1, 9)));

        assertThat(held(review())).containsExactlyInAnyOrder("film@c", "note@c");
    }

    @Test
    void theBudgetSpreadsAMissionOverVersions() throws Exception {
        bench.restart(area("default", 10, 0));
        cache("c", 100, 1.0);
        send(mission("m", 0, object("near", 10, 3), object("far", 10, 30), object("key", 10)));

        Placement first = review();
        assertThat(routes(first)).containsExactly("m/u key@c");
        assertThat(first.getPendingBytes()).isEqualTo(20);
        assertThat(held(review())).containsExactly("key@c", "far@c");
        assertThat(review().getHitRatio()).isEqualTo(1);
        assertThat(review().getHeader().getVersion()).isEqualTo(3);
    }

    @Test
    void anObjectLargerThanTheBudgetIsNamed() throws Exception {
        bench.restart(area("default", 10, 0));
        cache("c", 100, 1.0);
        send(mission("m", 0, object("film", 11, 9), object("map", 5, 9)));
        send(mission("n", 0, object("disk", 12), object("key", 1)));

        Placement placement = review();

        assertThat(held(placement)).containsExactly("map@c");
        assertThat(placement.getProblem())
                .contains("mission 'm': object 'film'", "mission 'n': object 'disk'", "budget");
    }

    @Test
    void aMissionThatNoLongerFitsKeepsItsCopiesAndBlocksNoOther() throws Exception {
        cache("c", 100, 1.0);
        send(mission("m", 0, object("a", 60)));
        Placement good = review();

        send(mission("m", 0, object("a", 60), object("b", 60)));
        Placement stood = review();
        assertThat(stood.getHoldings()).isEqualTo(good.getHoldings());
        assertThat(stood.getRoutes()).isEqualTo(good.getRoutes());
        assertThat(stood.getProblem()).contains("mission 'm': object '", "cannot fit");

        send(mission("n", 0, object("small", 40)));
        send(mission("o", 0, object("late", 10)));
        Placement beside = review();
        assertThat(routes(beside)).containsExactly("m/u a@c", "n/u small@c");
        assertThat(beside.getProblem()).contains("mission 'm'", "mission 'o'");
        assertThat(beside.getHitRatio()).isEqualTo(0.5);

        bench.send(event().setEndMission("m").build());
        assertThat(review().getProblem()).isNull();
    }

    @Test
    void aMissionWaitsForItsFirstCache() throws Exception {
        send(mission("m", 0, object("a", 10)));
        assertThat(review().getProblem()).contains("mission 'm': object 'a'", "no cache");

        cache("c", 10, 1.0);
        assertThat(held(review())).containsExactly("a@c");
    }

    @Test
    void missionsShareACopyUnlessOneEachIsCheaper() throws Exception {
        cache("west", 60, 0.0);
        send(mission("m", 0, object("map", 60)));
        send(mission("n", 100, object("map", 60)));
        Placement shared = review();
        assertThat(held(shared)).containsExactly("map@west");
        assertThat(routes(shared)).containsExactly("m/u map@west", "n/u map@west");

        cache("east", 60, 100.0);
        assertThat(routes(review())).containsExactly("m/u map@west", "n/u map@east");

        send(mission("o", 0, object("map", 7)));
        assertThat(review().getProblem()).contains("mission 'o': object 'map' has 7 bytes, but 60");
    }

    @Test
    void occupationKeepsOtherSourcesOffANeighbour() throws Exception {
        bench.restart(area("default", ANY, 1));
        cache("a", 10, 0.0);
        cache("b", 10, 1.0);
        cache("c", 10, 3.0);
        send(mission("m", 0, object("x", 10, 50), object("y", 10, 60)));

        assertThat(review().getHoldings()).extracting(Holding::getCache).containsExactlyInAnyOrder("a", "c");
    }

    @ParameterizedTest
    @CsvSource({"default, 0, 1", "default, 0.5, 2", "centralized, 0.5, 3", "distributed, 0, 4"})
    void randomChangesSettleAndARestartThenMovesNothing(String algorithm, double occupation, long seed)
            throws Exception {
        Random random = new Random(seed);
        bench.restart(area(algorithm, 20, occupation));
        Set<Holding> mirror = new HashSet<>();
        long version = 0;
        for (int change = 0; change < 25; change++) {
            cache("c" + random.nextInt(4), random.nextInt(30), random.nextDouble(4));
            List<MissionObject> objects = new ArrayList<>();
            random.ints(1, 12)
                    .distinct()
                    .limit(4)
                    .forEach(size ->
                            objects.add(size % 3 == 0 ? object("o" + size, size) : object("o" + size, size, 5 + size)));
            send(mission("m" + random.nextInt(3), random.nextDouble(4), objects.toArray(MissionObject[]::new)));
            Placement placement = review();
            for (int step = 0; placement.getHeader().getVersion() > version; step++) {
                assertThat(step).isLessThan(10);
                version = placement.getHeader().getVersion();
                placement.getEvict().forEach(mirror::remove);
                mirror.addAll(placement.getAdd());
                placement = review();
            }
            assertThat(mirror).containsExactlyInAnyOrderElementsOf(placement.getHoldings());
            assertThat(placement.getPendingBytes()).isZero();
            bench.restart();
            Placement again = review();
            assertThat(again.getHoldings()).containsExactlyInAnyOrderElementsOf(mirror);
            version = again.getHeader().getVersion();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ['a'] | ['b'] | unknown-id | user 'u': the mission lists no object 'b'
            ['a'] | ['a', 'a'] | bad-field | user 'u': names the object 'a' twice
            ['a']} | ['a']}, {'id': 'u', 'objects': []} | bad-field | user 'u': is listed twice
            5} | 5}, {'name': 'a', 'bytes': 5} | bad-field | object 'a': is listed twice
            5} | 0} | bad-field | object 'a': bytes
            5} | 5, 'source': {'x': 1e13, 'y': 0}} | bad-field | object 'a': source
            'name': 'a' | 'name': '*' | bad-field | objects[0].name
            'site' | 'radius': -1, 'site' | bad-field | radius
            'site' | 'until': '2020-01-01T00:00:00Z', 'site' | bad-field | until
            """)
    void aBadMissionIsRejectedByName(String good, String bad, String reason, String message) throws Exception {
        String json = "{'id': 'm', 'site': {'x': 0, 'y': 0}, 'users': [{'id': 'u', 'objects': ['a']}],"
                + " 'objects': [{'name': 'a', 'bytes': 5}]}";
        Mission mission = Bench.parse(Mission.class, json.replace(good, bad));

        assertThatThrownBy(() -> send(mission))
                .hasMessageContaining("mission 'm': " + message)
                .isInstanceOfSatisfying(
                        Rejection.class, it -> assertThat(it.reason()).isEqualTo(reason));
    }

    @Test
    void aMissionWithTooManyObjectsIsRejected() {
        MissionObject[] objects =
                IntStream.range(0, 2_001).mapToObj(it -> object("o" + it, 1)).toArray(MissionObject[]::new);

        assertThatThrownBy(() -> send(mission("m", 0, objects)))
                .hasMessageContaining("mission 'm': objects: at most 2000");
    }
}
