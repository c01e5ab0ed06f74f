package io.roundcast.topology.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.facts.Register;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodedPlacerTest {
    private static final long OBJECT_BYTES = 1_000_000;
    private static final PlacementSettings.Coded TWO_SLOTS =
            new PlacementSettings.Coded(Duration.ofMinutes(1), Duration.ofMinutes(2), Duration.ofHours(1));

    /** Half an object in a slot. */
    private static final double SLOW = OBJECT_BYTES * 8 / 120.0;

    @Test
    void usersStayWhereTheyStartUntilMovesAreKnown() throws Exception {
        Bench bench = bench("default", PlacementSettings.NO_BUDGET, Double.POSITIVE_INFINITY);
        bench.reviewAt(1);

        assertThat(standing(bench).getHoldings())
                .containsExactly(
                        new Holding("east", "/a", OBJECT_BYTES, 0L, 1000L),
                        new Holding("west", "/a", OBJECT_BYTES, 1000L, 1000L));
        assertThat(standing(bench).getHitRatio()).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void commutersGetHalvesThatAddUpAndOnlyTailsLeave() throws Exception {
        Bench bench = bench("default", PlacementSettings.NO_BUDGET, SLOW);
        bench.reviewAt(1);
        bench.send(commute());
        bench.reviewAt(2);

        Placement placement = standing(bench);
        assertThat(placement.getHoldings())
                .containsExactly(
                        half("east", "/a", 0),
                        half("west", "/a", 1000),
                        half("east", "/b", 0),
                        half("west", "/b", 1000));
        assertThat(placement.getEvict()).containsExactly(half("east", "/a", 500), half("west", "/a", 1500));
        assertThat(placement.getHitRatio())
                .isCloseTo(0.8, within(1e-6))
                .isEqualTo(placement.getHeader().getValue());
    }

    @Test
    void repeatedAndReorderedEventsAndARestartChangeNothing() throws Exception {
        List<ContactEvent> events = new ArrayList<>(commute());
        events.add(window("w3", "east", 3, 5, 1));
        events.add(new ContactEvent(Bench.at(1), "default", null, null, null, "w6", null));
        Bench ordered = bench("default", PlacementSettings.NO_BUDGET, SLOW);
        ordered.send(events);
        ordered.reviewAt(2);
        Bench jumbled = bench("default", PlacementSettings.NO_BUDGET, SLOW);
        jumbled.send(Bench.jumbled(events, 1));
        jumbled.reviewAt(2);
        jumbled.restart();
        jumbled.send(Bench.jumbled(events, 2));
        jumbled.reviewAt(200);

        assertThat(standing(jumbled)).isEqualTo(standing(ordered));
    }

    @Test
    void cancelledWindowsAreUnlearned() throws Exception {
        Bench bench = commuting(PlacementSettings.NO_BUDGET);
        for (ContactEvent event : commute()) {
            bench.send(new ContactEvent(
                    Bench.at(1), "default", null, null, null, event.getWindow().getId(), null));
        }
        bench.reviewAt(2);

        assertThat(standing(bench).getHitRatio()).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void aSmallGainMovesNothing() throws Exception {
        Bench bench = commuting(PlacementSettings.NO_BUDGET);
        List<Holding> before = standing(bench).getHoldings();
        bench.request(0, "reader", "/c", OBJECT_BYTES, 11);
        bench.reviewAt(100);
        assertThat(standing(bench).getHoldings()).isEqualTo(before);

        bench.request(0, "reader", "/c", OBJECT_BYTES, 20);
        bench.reviewAt(200);
        assertThat(standing(bench).getAdd()).containsExactly(half("east", "/c", 0), half("west", "/c", 1000));
    }

    @Test
    void aBudgetBelowOneHoldingStillGetsThere() throws Exception {
        Bench bench = commuting(300_000);
        assertThat(standing(bench).getHitRatio()).isZero();
        assertThat(standing(bench).getPendingBytes()).isEqualTo(1_700_000);

        for (int review = 2; review < 12; review++) {
            bench.reviewAt(review);
            assertThat(standing(bench).getAddedBytes()).isLessThanOrEqualTo(300_000);
        }
        assertThat(standing(bench).getPendingBytes()).isZero();
        assertThat(standing(bench).getHitRatio()).isCloseTo(0.8, within(1e-6));
    }

    @Test
    void aCacheThatGoesAwayIsPlannedAroundAndItsSymbolsAreNotGivenAgain() throws Exception {
        Bench bench = bench("default", PlacementSettings.NO_BUDGET, Double.POSITIVE_INFINITY);
        bench.send(commute());
        bench.reviewAt(1);
        bench.send(cache("{'id':'east','online':false}"));
        bench.reviewAt(2);
        assertThat(standing(bench).getHoldings())
                .containsExactly(new Holding("west", "/a", OBJECT_BYTES, 1000L, 1000L));

        bench.restart();
        bench.send(cache("{'id':'central','storageBytes':1000000}"));
        bench.reviewAt(3);
        assertThat(standing(bench).getAdd()).containsExactly(new Holding("central", "/a", OBJECT_BYTES, 2000L, 1000L));
    }

    @Test
    void theLastGoodPlacementStandsWhenNothingCanBeCollected() throws Exception {
        Bench bench = commuting(PlacementSettings.NO_BUDGET);
        List<Holding> before = standing(bench).getHoldings();
        bench.send(cache("{'id':'east','bitsPerSecond':8}"), cache("{'id':'west','bitsPerSecond':8}"));
        bench.reviewAt(2);

        assertThat(standing(bench).getProblem()).contains("'/a'", "bandwidth");
        assertThat(standing(bench).getHoldings()).isEqualTo(before);
    }

    @Test
    void noDemandGivesAnEmptyPlacementAndNoCachesNone() throws Exception {
        Bench idle = new Bench(new PlacementPipeline(), area("default", 1, Map.of("east", Cache.of("east", 5))));
        Bench bare = new Bench(new PlacementPipeline(), area("default", 1, Map.of()));
        for (Bench bench : List.of(idle, bare)) {
            bench.send(commute());
            bench.reviewAt(1);
        }

        assertThat(standing(idle).getHoldings()).isEmpty();
        assertThat(standing(idle).getHitRatio()).isNull();
        assertThat(bare.standing(Topic.PLACEMENTS)).isEmpty();
    }

    @Test
    void theOldestWindowsGiveWayWhenTooManyCome() throws Exception {
        Bench bench = bench("knapsack", PlacementSettings.NO_BUDGET, SLOW);
        for (int age = CodedPlacer.MOST_WINDOWS; age >= 0; age--) {
            bench.send(window("w" + age, "east", -age - 1, -age, 0));
        }

        List<String> kept = new ArrayList<>();
        bench.scan("stay", (id, fact) -> {
            if (!fact.withdrawn()) {
                kept.add(id);
            }
        });
        assertThat(kept)
                .hasSize(CodedPlacer.MOST_WINDOWS * 4 / 5 + 1)
                .contains("w0")
                .doesNotContain("w" + CodedPlacer.MOST_WINDOWS);
    }

    @Test
    void theChainCountsStaysGapsAndAge() {
        List<Register.Entry<ContactWindow>> windows = Stream.of(
                        window("old", "east", -61, -60, 0),
                        window("then", "west", -60, -59, 0),
                        window("stay", "east", 0, 3, 0),
                        window("offline", "north", 3, 4, 0),
                        window("last", "west", 4, 5, 0))
                .map(event -> new Register.Entry<>(event.getWindow().getId(), event.getWindow(), event.getTime()))
                .toList();
        MobilityChain chain = new MobilityChain(windows, Set.of("east", "west"), TWO_SLOTS);

        assertThat(chain.slotsAt("east")).isEqualTo(3.5);
        assertThat(chain.next("east")).isEqualTo(Map.of("east", 2 / 3.5, "way from east", 1 / 3.5, "west", 0.5 / 3.5));
        assertThat(chain.next("way from east")).isEqualTo(Map.of("west", 1.0));
        assertThat(chain.next("west")).isEqualTo(Map.of("gone away", 1.0));
    }

    private static Bench commuting(long budget) throws Exception {
        Bench bench = bench("default", budget, SLOW);
        bench.send(commute());
        bench.reviewAt(1);
        return bench;
    }

    private static Bench bench(String algorithm, long budget, double bitsPerSecond) {
        Map<String, Cache> caches = new HashMap<>();
        for (String id : List.of("east", "west")) {
            CacheSpec spec = new CacheSpec(id, true, null, bitsPerSecond, null, null, null);
            caches.put(id, Cache.of(id, OBJECT_BYTES).changedBy(spec));
        }
        Bench bench = new Bench(new PlacementPipeline(), area(algorithm, budget, caches));
        Map.of("/a", 50, "/b", 30, "/c", 20)
                .forEach((object, times) -> bench.request(0, "reader", object, OBJECT_BYTES, times));
        return bench;
    }

    private static Area area(String algorithm, long budget, Map<String, Cache> caches) {
        PlacementSettings base = PlacementSettings.DEFAULTS;
        return Bench.AREA.with(new PlacementSettings(
                Planner.CODED,
                algorithm,
                base.replan(),
                base.margin(),
                budget,
                caches,
                Map.of(),
                TWO_SLOTS,
                base.staging(),
                base.replicas()));
    }

    private static List<ContactEvent> commute() {
        return IntStream.range(0, 10)
                .mapToObj(minute -> window("w" + minute, minute % 2 == 0 ? "east" : "west", minute, minute + 1, 0))
                .toList();
    }

    private static ContactEvent window(String id, String station, long fromMinute, long toMinute, long statedSecond) {
        ContactWindow window =
                new ContactWindow(id, station, "bus", Bench.at(60 * fromMinute), Bench.at(60 * toMinute), 1e6);
        return new ContactEvent(Bench.at(statedSecond), "default", window, null, null, null, null);
    }

    private static CacheEvent cache(String json) throws IOException {
        return Bench.parse(CacheEvent.class, "{'time':" + Bench.START.toEpochMilli() + ",'cache':" + json + "}");
    }

    private static Holding half(String cache, String object, long firstSymbol) {
        return new Holding(cache, object, OBJECT_BYTES / 2, firstSymbol, 500L);
    }

    private static Placement standing(Bench bench) {
        return bench.standing(Topic.PLACEMENTS).orElseThrow();
    }
}
