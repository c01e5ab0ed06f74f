package io.roundcast.cli.status.plans;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.http.Query;
import io.roundcast.connectors.export.CacheExport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.topology.carousel.Area;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementsKindTest {
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private Area area;
    private StandingPlans plans;

    @BeforeEach
    void configureOneCache(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("site.yaml"), "defaults: {placement: {caches: {edge-1: {storage: 1kB}}}}");
        area = Configuration.read(file, Map.of(), Map.of()).areas().get(0);
        plans = new StandingPlans(List.of(area), meters);
        plans.markCurrent();
    }

    @Test
    void allCachesCountInTheSumsButOnlyAConfiguredOneHasSeries() {
        plans.post(SamplePlacement.of("default", 1, 4, 8));
        assertThat(meters.scrape())
                .contains(
                        "roundcast_placement_used_bytes{area=\"default\"} 80.0",
                        "roundcast_cache_load_ratio{area=\"default\",cache=\"edge-1\"} 0.25")
                .doesNotContain("edge-0", "replicas");

        plans.post(SamplePlacement.of("default", 2, 1, 8));
        assertThat(meters.scrape())
                .contains("roundcast_cache_online{area=\"default\",cache=\"edge-1\"} 0.0")
                .doesNotContain("cache_load_ratio");
    }

    @Test
    void aBillAndAProblemHaveGauges() {
        Placement plan = SamplePlacement.of("default", 1, 2, 2);
        plan.setProblem("no site reaches asia");
        plan.setBill(ReplicaBill.newBuilder()
                .setFrom(Instant.EPOCH)
                .setAsOf(Instant.EPOCH)
                .setStorage(1)
                .setUpdates(2)
                .setDelivery(3)
                .setRequests(40)
                .setViolations(5)
                .build());
        plans.post(plan);

        assertThat(meters.scrape())
                .contains(
                        "roundcast_placement_problem{area=\"default\"} 1.0",
                        "roundcast_replicas_bill{area=\"default\",part=\"updates\"} 2.0",
                        "roundcast_replicas_violations{area=\"default\"} 5.0");
    }

    @Test
    void thePageGetsLittleOfALargePlacementAndTheLastChangeOutlastsAQuietVersion() throws IOException {
        plans.post(SamplePlacement.of("default", 1, 500, 20_000));
        Placement quiet = SamplePlacement.of("default", 2, 500, 20_000);
        quiet.setAdd(List.of());
        plans.post(quiet);

        AreaStatus status = new AreaStatus(
                "default", Instant.EPOCH, 0L, Map.of(), null, 0L, null, null, 0L, 0.0, null, List.of(), null);
        String body = plans.excerpt(status, new Query(URI.create("?of=placements")), Instant.EPOCH)
                .body();
        JsonNode excerpt = new ObjectMapper().readTree(body).get("plan");
        assertThat(body).hasSizeLessThan(10_000);
        assertThat(excerpt.get("caches").findValuesAsText("cache")).contains("edge-499");
        assertThat(excerpt.at("/totals/holdings").asInt()).isEqualTo(20_000);
        assertThat(excerpt.at("/sums/storageBytes").asInt()).isEqualTo(500_000);
        assertThat(excerpt.at("/lastChange/header/version").asInt()).isEqualTo(1);
        assertThat(excerpt.at("/lastChange/totals/add").asInt()).isEqualTo(20_000);
    }

    @Test
    void theListsFollowEveryVersionThoughNobodyAsks() {
        for (int version = 1; version <= 3; version++) {
            plans.post(SamplePlacement.of("default", version, 1, 4 - version));
        }

        assertThat(CacheExport.EVICT.render(plans.cacheLists("default").orElseThrow(), "edge-0", Optional.empty()))
                .isEqualTo("/1.html\n/2.html\n");
    }
}
