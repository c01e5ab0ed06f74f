package io.roundcast.cli.status.plans;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.http.Query;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.StationState;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingPlansTest {
    private static final Instant NOW = Instant.parse("2024-05-01T12:00:00Z");
    private static final Area NORTH = new Area("north", DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS);
    private static final int STATIONS = 40;

    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final StandingPlans plans = new StandingPlans(List.of(NORTH), meters);
    private final AreaStatus status =
            new AreaStatus("north", Instant.EPOCH, 0L, Map.of(), null, 0L, null, null, 0L, 0.0, null, List.of(), null);

    @ParameterizedTest
    @CsvSource({
        "contacts,transfers", "admission,admissions", "placement,placements",
        "interests,selections", "helpers,helper-channels", "gather,slot-tables"
    })
    void aPlannersOwnProblemIsGivenWhereItHasNoPlan(String pipeline, String topic) {
        plans.markCurrent();
        Query query = new Query(URI.create("?of=" + topic));
        status.setProblems(Map.of("carousel", "too many pins"));
        assertThat(plans.excerpt(status, query, NOW).body()).contains("\"problem\":null");

        status.setProblems(Map.of(pipeline, "too large"));
        assertThat(plans.excerpt(status, query, NOW).body()).contains("\"problem\":\"too large\"", "\"plan\":null");
        assertThat(plans.whole(status, topic).orElseThrow().body()).contains("its planner reports: too large");
    }

    @Test
    void onlyAPlanOfAConfiguredAreaMakesSeriesAndOnlyThoseOfItsKind() {
        TransferSchedule foreign = schedule(1, 10);
        foreign.getHeader().setArea("south");
        plans.post(foreign);
        assertThat(meters.getMeters()).isEmpty();

        plans.post(schedule(4, 10));
        assertThat(meters.scrape())
                .contains(
                        "roundcast_planner_version{area=\"north\",topic=\"transfers\"} 4.0",
                        "roundcast_transfers_listed{area=\"north\",state=\"planned\"} 5.0",
                        "roundcast_transfers_unplaced{area=\"north\",reason=\"expired\"} 1.0",
                        "roundcast_transfers_unplaced{area=\"north\",reason=\"no-window\"} 0.0",
                        "roundcast_transfers_unplaced{area=\"north\",reason=\"other\"} 1.0",
                        "roundcast_transfers_slowest_station_ratio{area=\"north\"} 0.5")
                .doesNotContain("admission", "mislaid", "mast-");
    }

    @Test
    void aSeriesLeavesWhenItsValueIsNoLongerKnown() {
        plans.post(decisions(1, load("link", 0.02), load("unconfigured", 0.5)));
        assertThat(meters.scrape())
                .contains("roundcast_admission_measured_overflow_ratio{area=\"north\",resource=\"link\"} 0.02")
                .doesNotContain("unconfigured");

        plans.post(decisions(2, load("link", null)));
        assertThat(meters.scrape())
                .contains("roundcast_admission_capacity{area=\"north\",resource=\"link\"} 100.0")
                .doesNotContain("measured_overflow");
    }

    @Test
    void noPlanIsGivenBeforeThoseThatStoodHaveBeenRead() {
        assertThat(plans.whole(status, "transfers").orElseThrow().status()).isEqualTo(503);

        plans.markCurrent();
        assertThat(plans.whole(status, "transfers").orElseThrow().status()).isEqualTo(404);
    }

    @Test
    void theRouteGivesALargePlanWhole() throws IOException {
        TransferSchedule large = schedule(1, 2_500);
        plans.post(large);
        plans.markCurrent();

        JsonNode json = new ObjectMapper()
                .readTree(plans.whole(status, "transfers").orElseThrow().body());
        assertThat(AvroJson.fromJson(json, TransferSchedule.class)).isEqualTo(large);
    }

    @Test
    void thePageGetsTheTransfersAroundNowAndCountsOfAll() throws IOException {
        plans.post(schedule(1, 10));
        assertThat(excerpt("transfers").get("transfers")).hasSize(10);

        plans.post(schedule(2, 10_000));
        JsonNode excerpt = excerpt("transfers");
        assertThat(excerpt.get("transfers")).hasSize(Excerpt.MOST_ELEMENTS);
        assertThat(excerpt.get("transfers").findValuesAsText("start")).contains(NOW.toString());
        assertThat(excerpt.get("transfers").findValuesAsText("state")).contains("delivered", "planned");
        assertThat(excerpt.get("stations").findValuesAsText("station"))
                .hasSizeLessThan(STATIONS)
                .containsAll(excerpt.get("transfers").findValuesAsText("station"));
        assertThat(excerpt.at("/totals/transfers").asInt()).isEqualTo(10_000);
        assertThat(excerpt.at("/states/planned").asInt()).isEqualTo(5_000);
    }

    @Test
    void manyAdmittedTasksDoNotHideTheRefusedOnes() throws IOException {
        plans.post(decisions(1, load("link", null)));

        JsonNode excerpt = excerpt("admissions");
        assertThat(excerpt.get("decisions").findValuesAsText("task"))
                .hasSizeLessThan(100)
                .startsWith("task-999")
                .endsWith("task-0");
        assertThat(excerpt.at("/reasons/fits").asInt()).isEqualTo(999);
        assertThat(excerpt.at("/decisions/0/effectiveBandwidth/link").asText()).isEqualTo("Infinity");
    }

    private JsonNode excerpt(String topic) throws IOException {
        plans.markCurrent();
        String body = plans.excerpt(status, new Query(URI.create("/?of=" + topic)), NOW)
                .body();
        return new ObjectMapper().readTree(body).get("plan");
    }

    private static PlanHeader header(long version) {
        return new PlanHeader("north", version, NOW, "default", 12.0, null, 0, 1);
    }

    /** One transfer a second, half of them in the past. */
    private static TransferSchedule schedule(long version, int transfers) {
        return new TransferSchedule(
                header(version),
                3,
                0,
                0.0,
                IntStream.range(-transfers / 2, transfers / 2)
                        .mapToObj(StandingPlansTest::transfer)
                        .toList(),
                List.of(
                        new UnplacedDelivery("late", "/a", "bus", 1.0, "expired", ""),
                        new UnplacedDelivery("odd", "/b", "bus", 1.0, "mislaid", "")),
                IntStream.range(0, STATIONS)
                        .mapToObj(at -> new StationState("mast-" + at, 1, at == 7 ? 0.5 : 1, 0.0, null))
                        .toList());
    }

    private static Reservation transfer(int second) {
        Instant start = NOW.plusSeconds(second);
        Instant end = start.plusSeconds(1);
        return Reservation.newBuilder()
                .setDelivery("delivery" + second)
                .setObject("/a")
                .setClient("bus")
                .setBytes(1_000)
                .setStation("mast-" + Math.abs(second) % STATIONS)
                .setChannel(0)
                .setStart(start)
                .setEnd(end)
                .setWindow("window" + second)
                .setWindowFrom(start)
                .setWindowTo(end)
                .setAnnouncedBitsPerSecond(8_000)
                .setWeight(1)
                .setState(second < 0 ? "delivered" : "planned")
                .build();
    }

    /** A thousand tasks, of which the least profitable is refused. */
    private static AdmissionDecisions decisions(long version, ResourceLoad... loads) {
        List<TaskDecision> tasks = IntStream.range(0, 1_000)
                .mapToObj(at -> TaskDecision.newBuilder()
                        .setTask("task-" + at)
                        .setAdmitted(at > 0)
                        .setReason(at > 0 ? "fits" : "overflow")
                        .setDetail("")
                        .setProfit(at)
                        .setEffectiveBandwidth(Map.of("link", Double.POSITIVE_INFINITY))
                        .setSamples(0)
                        .build())
                .toList();
        return new AdmissionDecisions(header(version), 0.01, null, List.of(loads), tasks);
    }

    private static ResourceLoad load(String resource, Double measuredOverflow) {
        return ResourceLoad.newBuilder()
                .setResource(resource)
                .setCapacity(100)
                .setMeanLoad(40)
                .setPeakLoad(90)
                .setHeadroom(10)
                .setPredictedOverflow(0.005)
                .setMeasuredOverflow(measuredOverflow)
                .setTightening(0)
                .build();
    }
}
