package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.topology.carousel.CarouselSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceIT {
    private final SampleLog sample = new SampleLog();
    private int http;
    private int kafka;
    private int registry;
    private Path log;

    @TempDir
    Path folder;

    @BeforeEach
    void choosePorts() throws IOException {
        http = Product.freePort();
        kafka = Product.freePort();
        registry = Product.freePort();
        log = Files.createFile(folder.resolve("access.log"));
    }

    private Product run() throws IOException {
        Path config = Files.writeString(folder.resolve("service.yaml"), "exports: {folder: exports}");
        return Product.start(
                folder,
                "run",
                "--config",
                config,
                "--log",
                log,
                "--data",
                "data",
                "--replan",
                "1s",
                "--http-port",
                http,
                "--kafka-port",
                kafka,
                "--registry-port",
                registry);
    }

    private Invocation client(Object... args) {
        return Invocation.of(
                Stream.concat(Stream.of(args), Stream.of("--kafka-port", kafka, "--registry-port", registry))
                        .toArray());
    }

    private JsonNode area() throws IOException, InterruptedException {
        return Product.getJson(http, "/api/areas/default");
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Product.PATIENCE).pollInterval(Duration.ofMillis(50)).untilAsserted(assertion);
    }

    private static void append(Path file, String lines) throws IOException {
        Files.writeString(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Test
    void everyRequestCountsOnceThroughKillsAndRotationsAndPlansResume() throws Exception {
        long written = 0;
        long version = 0;
        for (int life = 1; life <= 2; life++) {
            try (Product unused = run()) {
                // The log grows until a new plan stands, and the kill comes with a burst still in the pipeline.
                long before = version;
                await().atMost(Product.PATIENCE)
                        .until(() -> !Product.get(http, "/health/ready").isEmpty());
                do {
                    append(log, sample.views(200, "/life" + life + "/"));
                    written += 400;
                    Thread.sleep(50);
                    version = area().path("planVersion").asLong();
                    assertThat(written).isLessThan(1_000_000);
                } while (version <= before);
                long counted = area().path("requests").asLong();
                append(log, sample.views(20_000, "/burst" + life + "/"));
                written += 40_000;
                eventually(() -> assertThat(area().path("requests").asLong()).isGreaterThan(counted));
                version = area().path("planVersion").asLong();
            }
            append(log, sample.views(50, "/"));
            if (life == 2) {
                Files.move(folder.resolve("access.log.1"), folder.resolve("access.log.2"));
            }
            Files.move(log, folder.resolve("access.log.1"));
            append(log, sample.views(50, "/"));
            written += 200;
        }

        try (Product service = run()) {
            long beforeRotation = written;
            eventually(() -> assertThat(area().path("requests").asLong()).isGreaterThanOrEqualTo(beforeRotation));
            Files.copy(log, folder.resolve("access.log.0"));
            Files.write(log, new byte[0]);
            append(log, sample.views(3_000, "/last/"));
            long total = written + 6_000;
            eventually(
                    () -> assertThat(area().path("reviewedRequests").asLong()).isGreaterThanOrEqualTo(total));

            JsonNode area = area();
            assertThat(area.path("requests").asLong()).isEqualTo(total);
            assertThat(area.path("planVersion").asLong()).isGreaterThan(version);
            assertSamePopularityAsPlan(area);
            assertThat(service.stop()).isZero();
            assertThat(service.err()).doesNotContain("\tat ");
        }
    }

    private void assertSamePopularityAsPlan(JsonNode area) throws IOException {
        JsonNode offline = Invocation.of(
                        "plan",
                        folder.resolve("access.log.2"),
                        folder.resolve("access.log.1"),
                        folder.resolve("access.log.0"),
                        log,
                        "--json")
                .json()
                .at("/problem/bundles");
        assertThat(area.get("topPages")).hasSize(20);
        for (int rank = 0; rank < 20; rank++) {
            JsonNode page = area.get("topPages").get(rank);
            assertThat(page.get("name")).isEqualTo(offline.get(rank).at("/items/0"));
            assertThat(page.get("views").asDouble())
                    .isCloseTo(
                            offline.get(rank).get("weight").asDouble() - CarouselSettings.DEFAULTS.smoothing(),
                            withinPercentage(1e-6));
        }
    }

    @Test
    void theCommandsBesideTheServiceFeedItAndReadIt() throws Exception {
        try (Product unused = run()) {
            eventually(() -> assertThat(Product.get(http, "/health/ready")).isNotEmpty());
            assertThat(area().path("planVersion").asLong(-1)).isZero();

            Path other = Files.writeString(folder.resolve("other.log"), sample.views(50, "/shipped/") + "rubbish\n");
            assertThat(client("ship", other, "--once", "--name", "web1").err()).contains("Sent 100 requests; 1 ");
            assertThat(client("ship", other, "--once", "--name", "web1").err()).contains("Sent 0 requests");

            Path events = Files.writeString(folder.resolve("events.jsonl"), """
                    {"time": "2020-03-01T00:01:00Z", "method": "GET", "target": "/sent", "status": 200, "bytes": 900}
                    {"time": "yesterday"}
                    {"time": "2099-01-01T00:00:00Z", "method": "GET", "target": "/future"}
                    """);
            Invocation send = client("send", "requests", events);
            assertThat(send.status()).isEqualTo(2);
            assertThat(send.err()).contains("events.jsonl:2: ", "time", "Sent 2 records");

            eventually(() ->
                    assertThat(Product.get(http, "/api/areas/default/cycle")).contains("/sent", "/shipped/1.html"));
            assertThat(client("tail", "cycles", "--once").out()).hasLineCount(1).contains("/sent");
            assertThat(client("tail", "roundcast.periodic-schedules", "--once").out())
                    .contains("periodSlots");
            assertThat(client("tail", "dead-letters", "--once").out()).contains("unreadable-line", "future-dated");
            eventually(() -> assertThat(Product.get(http, "/metrics"))
                    .contains(
                            "roundcast_requests_total{area=\"default\"} 101.0",
                            "roundcast_dead_letters_total{reason=\"future-dated\"} 1.0"));

            assertRefusedInOneLine(
                    "in use", "--data", "data", "--http-port", 0, "--kafka-port", 0, "--registry-port", 0);
            assertRefusedInOneLine("--http-port", "--data", "other", "--http-port", http);
        }
    }

    @Test
    void aTransmitterCorrectsThePlanAndAirsItAgainWithKafkaGone() throws Exception {
        Path root = Files.createDirectory(folder.resolve("site"));
        Files.writeString(root.resolve("1.html"), "one".repeat(7_000));
        Files.writeString(root.resolve("site.css"), "body {}");
        append(log, sample.views(200, "/"));
        int udp = Product.freePort();
        Object[] transmit = {
            "transmit", "--root", root, "--to", "127.0.0.1:" + udp, "--kafka-port", kafka, "--registry-port", registry
        };
        try (Product service = run()) {
            eventually(() -> assertThat(area().path("planVersion").asLong()).isPositive());
            try (Product transmitter = Product.start(folder, transmit)) {
                eventually(() -> assertThat(Product.getJson(http, "/api/areas/default/cycle")
                                .path("objects"))
                        .extracting(object -> object.get("name").asText() + " " + object.get("bytes"))
                        .containsExactly("/1.html 21000", "/site.css 7"));
                eventually(() -> assertThat(folder.resolve("exports/default/objects.csv"))
                        .exists()
                        .content()
                        .contains("/1.html")
                        .doesNotContain("/2.html"));
                assertThat(transmitter.stop()).isZero();
            }
            assertThat(service.stop()).isZero();
        }

        try (Product unused = Product.start(folder, transmit);
                Product receiver =
                        Product.start(folder, "receive", "--from", udp, "--into", "got", "--page", "/1.html")) {
            eventually(() -> assertThat(receiver.out()).contains("\"page\""));
            assertThat(folder.resolve("got/1.html")).hasSameBinaryContentAs(root.resolve("1.html"));
        }
    }

    private void assertRefusedInOneLine(String message, Object... flags) throws Exception {
        try (Product second = Product.start(
                folder, Stream.concat(Stream.of("run"), Stream.of(flags)).toArray())) {
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err()).hasLineCount(1).contains(message);
        }
    }
}
