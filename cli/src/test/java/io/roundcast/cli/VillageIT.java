package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Interests, helpers and the uplink on a real broker: the examples go in, the service is killed, and each test goes on from there. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VillageIT {
    private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath();

    private Path folder;
    private Path config;
    private int http;
    private Product service;
    private JsonNode selected;
    private JsonNode helping;
    private JsonNode table;

    @BeforeAll
    void feedKillAndRestart(@TempDir Path temporary) throws Exception {
        folder = temporary;
        http = Product.freePort();
        config = Files.writeString(
                folder.resolve("service.yaml"),
                Files.readString(EXAMPLES.resolve("village.yaml"))
                                .replace("period: 10s", "period: 1s")
                                .replace("replan: 5s", "replan: 1s")
                        + "  replan: 1s\nhttp: {port: %d}\nkafka: {port: %d}\nregistry: {port: %d}\n"
                                .formatted(http, Product.freePort(), Product.freePort()));
        run();
        for (String topic : List.of("interests", "devices", "sensors")) {
            send(topic, EXAMPLES.resolve(topic + ".jsonl"));
        }
        selected = awaitPlan("selections", plan -> plan.path("listeners").asInt() == 4);
        helping = awaitPlan("helper-channels", plan -> plan.path("population").asInt() == 6);
        table = awaitPlan("slot-tables", plan -> plan.path("readings").asInt() == 4);
        service.close();
        run();
    }

    @AfterAll
    void stop() throws IOException {
        service.close();
        assertThat(service.err()).doesNotContain("\tat ");
    }

    @Test
    void picksFollowTheCatalogOntoTheCarousel() throws IOException {
        assertThat(selected.get("picks").findValuesAsText("item")).containsExactly("weather", "football");
        awaitPlan("cycle", plan -> plan.path("objects").findValuesAsText("name").contains("/football.html"));

        sendEvent("interests", "\"removeItem\": \"football\"");

        JsonNode next = awaitPlan("selections", plan -> plan.path("items").asInt() == 3);
        assertThat(next.get("listeners").asInt()).isEqualTo(4);
        assertThat(versionOf(next)).isGreaterThan(versionOf(selected));
        List<String> objects = next.get("picks").findValuesAsText("object");
        assertThat(objects).hasSize(2).contains("/weather.html");
        awaitPlan(
                "cycle",
                plan -> Set.copyOf(plan.path("objects").findValuesAsText("name"))
                        .equals(Set.copyOf(objects)));
    }

    @Test
    void devicesKeepTheirChannelsWhenOneMoreComes() throws IOException {
        sendEvent("devices", "\"device\": \"phone-7\", \"subscribes\": [\"weather\"], \"spare\": 1");

        JsonNode next =
                awaitPlan("helper-channels", plan -> plan.path("population").asInt() == 7);
        assertThat(helping.get("devices").findValuesAsText("device"))
                .containsExactly("phone-1", "phone-2", "phone-3", "phone-4");
        assertThat(next.get("devices")).hasSize(5).containsAll(helping.get("devices"));
        assertThat(versionOf(next)).isEqualTo(versionOf(helping) + 1);
    }

    @Test
    void theUplinkGetsANewTableWhenANodeLeaves() throws IOException {
        assertThat(table.get("sends").findValuesAsText("node")).contains("n2", "n5");

        sendEvent("sensors", "\"removeNode\": \"n2\"");

        JsonNode next = awaitPlan("slot-tables", plan -> plan.path("nodes").asInt() == 3);
        assertThat(next.get("sends").findValuesAsText("node")).containsOnly("n1", "n3", "n4");
        assertThat(next.get("unreached").findValuesAsText("node")).containsExactly("n5");
        assertThat(versionOf(next)).isEqualTo(versionOf(table) + 1);
    }

    private void run() throws IOException {
        service = Product.start(folder, "run", "--config", config, "--data", "data");
        await().atMost(Product.PATIENCE)
                .until(() -> !Product.get(http, "/health/ready").isEmpty());
    }

    /** Dated a minute after the examples, so that nobody seems to have fallen silent. */
    private void sendEvent(String topic, String members) throws IOException {
        send(
                topic,
                Files.writeString(
                        folder.resolve(topic + ".jsonl"), "{\"time\": \"2026-06-01T08:01:00Z\", " + members + "}"));
    }

    private void send(String topic, Path file) {
        Invocation client = Invocation.of("send", topic, file, "--config", config);
        assertThat(client.status()).as(client.err()).isZero();
    }

    private JsonNode awaitPlan(String route, Predicate<JsonNode> test) {
        return await(route)
                .atMost(Product.PATIENCE)
                .until(() -> Product.getJson(http, "/api/areas/default/" + route), test);
    }

    private static long versionOf(JsonNode plan) {
        return plan.at("/header/version").asLong();
    }
}
