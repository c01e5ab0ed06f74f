package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.connectors.follow.LogFollower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an operator is told when something goes wrong beside a running service. */
class OperationsIT {
    private static final String SETTINGS = """
            followerName: web
            kafka: {bootstrapServers: "%s", partitions: 1}
            registry: {url: "%s"}
            areas: {default: {%s}}
            """;

    @TempDir
    Path folder;

    private final SampleLog sample = new SampleLog();
    private TestCluster servers;
    private Path log;
    private Path settings;
    private int http;

    @BeforeEach
    void start() throws IOException {
        servers = TestCluster.start(folder.resolve("broker"));
        log = folder.resolve("access.log");
        settings = folder.resolve("roundcast.yaml");
        http = Product.freePort();
    }

    @AfterEach
    void stop() {
        servers.close();
    }

    @Test
    void secondFollowersFailedSolvesAndExpiredEventsAreReportedAndTheServiceGoesOn() throws Exception {
        appendTenRequests();
        configure("interests: {dimensions: 1, radius: 1, picks: 1, period: 1s, algorithm: exact}");
        sendListeners(250);
        try (Product service = run()) {
            awaitAnswer("/api/areas/default", "\"requests\":10,");
            awaitAnswer("/metrics", "roundcast_ready 1.0");
            secondFollowersAreRefused();
            appendTenRequests();
            awaitAnswer("/api/areas/default", "\"requests\":20,");
            awaitAnswer("/metrics", "roundcast_follower_takeovers_total 0.0");

            aFollowerOnAnotherMachineOnlyPausesThisOne();
            assertThat(service.err()).contains("another follower named 'web'", "Following the logs again");

            awaitAnswer("/api/areas/default", "\"problem\":\"interests: ");
            awaitAnswer("/api/areas/default/excerpt?of=selections", "exact takes at most");
            awaitAnswer("/api/areas/default/overview", "\"problems\":{\"interests\":");
            assertThat(service.err()).doesNotContain("Kafka deleted");
        }
        sendListeners(5);
        deleteAllInterests();
        appendTenRequests();
        configure("");
        try (Product service = run()) {
            awaitAnswer("/api/areas/default", "\"requests\":40,");
            awaitAnswer("/api/areas/default", "\"problem\":null,\"problems\":{}");
            awaitAnswer("/metrics", "roundcast_expired_events_total{topic=\"roundcast.interests\"} 5.0");
            awaitAnswer("/metrics", "roundcast_expired_events_total{topic=\"roundcast.requests\"} 0.0");
            assertThat(service.err()).contains("Kafka deleted up to 5 records of roundcast.interests");
        }
    }

    private void secondFollowersAreRefused() throws IOException {
        Path linked = Files.createSymbolicLink(folder.resolve("linked"), folder).resolve("access.log");
        assertThat(List.of(
                        Invocation.of("ship", log, "--once", "--config", settings),
                        Invocation.of("ship", linked, "--name", "other", "--config", settings),
                        Invocation.of(
                                "run",
                                "--log",
                                log,
                                "--data",
                                folder.resolve("second"),
                                "--http-port",
                                0,
                                "--config",
                                settings)))
                .allSatisfy(second -> {
                    assertThat(second.status()).isEqualTo(2);
                    assertThat(second.err()).hasLineCount(1).contains("access.log: another Roundcast on this machine");
                });
    }

    private void aFollowerOnAnotherMachineOnlyPausesThisOne() throws IOException {
        Path otherMachine = Files.createDirectory(folder.resolve("locks"));
        List<LogSource> logs = List.of(new LogSource(log.toString(), "default"));
        try (LogFollower other = new LogFollower(servers.cluster(), "web", logs, otherMachine)) {
            other.shipOnce();
        }
        appendTenRequests();
        awaitAnswer("/metrics", "roundcast_followers_stopped{reason=\"taken-over\"} 1.0");
        awaitAnswer("/api/areas/default", "\"requests\":30,");
        awaitAnswer("/metrics", "roundcast_followers_stopped{reason=\"taken-over\"} 0.0");
        awaitAnswer("/metrics", "roundcast_follower_takeovers_total 1.0");
    }

    private void configure(String area) throws IOException {
        Files.writeString(settings, SETTINGS.formatted(servers.bootstrapServers(), servers.registryUrl(), area));
    }

    private Product run() throws IOException {
        return Product.start(
                folder, "run", "--config", settings, "--log", "access.log", "--data", "data", "--http-port", http);
    }

    private void appendTenRequests() throws IOException {
        Files.writeString(log, sample.views(5, "/"), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private void sendListeners(int count) throws IOException {
        String event = "{\"time\": \"2020-03-01T00:00:00Z\", \"listener\": {\"id\": \"l%1$d\", \"at\": [%1$d]}}\n";
        Path events = Files.writeString(
                folder.resolve("listeners.jsonl"),
                IntStream.range(0, count).mapToObj(event::formatted).collect(Collectors.joining()));
        Invocation send = Invocation.of("send", "interests", events, "--config", settings);
        assertThat(send.status()).as(send.err()).isZero();
    }

    private void deleteAllInterests() throws Exception {
        TopicPartition partition = new TopicPartition(servers.cluster().nameOf(Topic.INTERESTS), 0);
        try (Admin admin = Admin.create(servers.cluster().clientConfig(Map.of(), Map.of()))) {
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }

    private void awaitAnswer(String path, String words) {
        await(path + " has " + words)
                .atMost(Product.PATIENCE)
                .until(() -> Product.get(http, path), text -> text.contains(words));
    }
}
