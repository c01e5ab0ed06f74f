package io.roundcast.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.service.Clusters;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.plans.PlanReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Placements on a real broker, as a cache that applies only the changes sees them. */
class PlacementIT {
    private static final long STORAGE_BYTES = 60_000;
    private static final long BUDGET_BYTES = 50_000;

    private final SampleLog sample = new SampleLog();
    private final Map<String, Map<String, Long>> held = new HashMap<>();
    private Placement latest;

    @TempDir
    Path folder;

    @Test
    void aConsumerOfTheChangesFollowsShiftingDemandAndALostCacheWithinCapacity() throws Exception {
        int http = Product.freePort();
        Path log = Files.writeString(folder.resolve("access.log"), "");
        Path config = Files.writeString(folder.resolve("service.yaml"), """
                http: {port: %d}
                kafka: {port: %d}
                registry: {port: %d}
                logs: [access.log]
                defaults:
                  halfLife: 2m
                  placement:
                    replan: 500ms
                    budget: %d
                    groups:
                      low: {networks: [192.0.2.0/25]}
                      high: {networks: [192.0.2.128/25]}
                    caches:
                      east: {storage: %d, covers: [low]}
                      west: {storage: %<d, covers: [high]}
                      hub: {storage: %<d}
                """.formatted(
                        http, Product.freePort(), Product.freePort(), BUDGET_BYTES, STORAGE_BYTES));
        try (Product service = Product.start(folder, "run", "--config", config, "--data", "data")) {
            await().atMost(Product.PATIENCE)
                    .until(() -> !Product.get(http, "/health/ready").isEmpty());
            try (PlanReader<Placement> reader =
                    new PlanReader<>(Clusters.of(Configuration.read(config, Map.of(), Map.of())), Topic.PLACEMENTS)) {
                follow(reader, () -> true);
                Files.writeString(log, sample.views(600, "/old/"), StandardOpenOption.APPEND);
                follow(
                        reader,
                        () -> holders("/old/1.html") > 0
                                && latest.getPendingBytes() == 0
                                && latest.getHoldings().size() > 20);

                Files.writeString(log, sample.views(1500, "/new/"), StandardOpenOption.APPEND);
                follow(
                        reader,
                        () -> holders("/new/1.html") > 0
                                && latest.getPendingBytes() == 0
                                && holders("/old/2.html") == 0);

                String event = "{\"time\": \"" + Instant.now() + "\", \"cache\": {\"id\": \"hub\", \"online\": false}}";
                assertThat(Invocation.of(
                                        "send",
                                        "caches",
                                        Files.writeString(folder.resolve("event.jsonl"), event),
                                        "--config",
                                        config)
                                .status())
                        .isZero();
                follow(reader, () -> latest.getCaches().size() == 2 && latest.getPendingBytes() == 0);
            }
            assertThat(held).containsOnlyKeys("east", "west");
            assertThat(holders("/site.css")).isEqualTo(2);
            assertThat(latest.getRoutes())
                    .isNotEmpty()
                    .allMatch(route -> route.getCache().equals(route.getGroup().equals("low") ? "east" : "west"));
            await().atMost(Product.PATIENCE)
                    .until(() -> Product.getJson(http, "/api/areas/default")
                                    .path("requests")
                                    .asLong()
                            == 4200);
            assertThat(service.err()).doesNotContain("\tat ");
        }
    }

    private void follow(PlanReader<Placement> reader, BooleanSupplier done) {
        await().atMost(Product.PATIENCE).pollInSameThread().until(() -> {
            reader.poll(Duration.ofMillis(200)).forEach(this::apply);
            return latest != null && done.getAsBoolean();
        });
    }

    private void apply(Placement next) {
        assertThat(next.getHeader().getVersion())
                .isEqualTo(latest == null ? 1 : latest.getHeader().getVersion() + 1);
        for (Holding gone : next.getEvict()) {
            assertThat(held.get(gone.getCache()).remove(gone.getObject())).isEqualTo(gone.getBytes());
        }
        for (Holding added : next.getAdd()) {
            Map<String, Long> cache = held.computeIfAbsent(added.getCache(), id -> new HashMap<>());
            assertThat(cache.put(added.getObject(), added.getBytes())).isNull();
            assertThat(cache.values().stream().mapToLong(Long::longValue).sum()).isLessThanOrEqualTo(STORAGE_BYTES);
        }
        held.values().removeIf(Map::isEmpty);
        assertThat(next.getAdd().stream().mapToLong(Holding::getBytes).sum()).isLessThanOrEqualTo(BUDGET_BYTES);
        assertThat(held)
                .isEqualTo(next.getHoldings().stream()
                        .collect(Collectors.groupingBy(
                                Holding::getCache, toMap(Holding::getObject, Holding::getBytes))));
        latest = next;
    }

    private long holders(String object) {
        return held.values().stream().filter(cache -> cache.containsKey(object)).count();
    }
}
