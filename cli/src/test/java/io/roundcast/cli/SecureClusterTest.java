package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.embedded.SecureBroker;
import io.roundcast.cli.service.Clusters;
import io.roundcast.cli.service.Parts;
import io.roundcast.cli.service.Service;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.receive.UdpListener;
import io.roundcast.connectors.transmit.ClusterLink;
import io.roundcast.connectors.transmit.Destination;
import io.roundcast.connectors.transmit.DocumentRoot;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.connectors.transmit.Transmitter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service and the commands beside it, on a broker with SASL and TLS. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SecureClusterTest {
    private static final String TOKEN = "route-secret";
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Parts PARTS = new Parts();

    @TempDir
    static Path folder;

    private static SecureBroker broker;
    private static int registryPort;
    private static Path settings;
    private static Service service;

    @BeforeAll
    static void startAServiceAndAwaitItsPlan() throws Exception {
        broker = PARTS.add(new SecureBroker(folder.resolve("broker")));
        registryPort = Product.freePort();
        settings = settings(broker.clientProperties(SecureBroker.PASSWORD));
        Path log = Files.writeString(folder.resolve("access.log"), new SampleLog().views(200, "/news/"));
        service = PARTS.add(new Service(Configuration.read(settings, Map.of(), Map.of())
                .withLogs(List.of(new LogSource(log.toString(), "default")))));
        eventually(() -> service.board().cycle("default").isPresent() && requestsIn("default") == 400);
    }

    @AfterAll
    static void stop() {
        PARTS.close();
    }

    @Test
    void tailPrintsThePlanOfTheLog() throws IOException {
        Invocation tail = Invocation.of("tail", "cycles", "--once", "--config", settings);

        assertThat(tail.status()).as(tail.err()).isZero();
        assertThat(tail.out()).contains("/site.css");
    }

    @Test
    void whatShipAndSendBringIsCounted() throws Exception {
        Map<String, Object> client = service.cluster().clientConfig(Map.of(), Map.of());
        try (Admin admin = Admin.create(client);
                KafkaProducer<String, String> shipper =
                        new KafkaProducer<>(client, new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("access", 1, (short) 1)))
                    .all()
                    .get();
            shipper.send(new ProducerRecord<>("access", new SampleLog().views(2, "/topic/")))
                    .get();
        }
        Path log = Files.writeString(folder.resolve("north.log"), new SampleLog().views(5, "/north/"));
        Path event = Files.writeString(folder.resolve("one.jsonl"), """
                {"area": "north", "time": "2020-03-01T00:00:00Z", "client": "c", "method": "GET", "target": "/", "status": 200}
                """);

        assertThat(Invocation.of("ship", log, "kafka:access", "--once", "--area", "north", "--config", settings)
                        .err())
                .contains("Sent 14 requests");
        assertThat(Invocation.of("send", "requests", event, "--config", settings)
                        .err())
                .contains("Sent 1 record");

        eventually(() -> requestsIn("north") == 15);
    }

    @Test
    void aTransmitterGetsThePlanAndReportsBack() throws Exception {
        Path root = Files.createDirectory(folder.resolve("site"));
        Files.writeString(root.resolve("site.css"), "p {}");
        TransmitOptions options = new TransmitOptions(
                "default",
                "mast",
                new Session(Profile.RFC_6726, 1),
                false,
                TransmitOptions.RECHECK,
                1000,
                1000,
                folder.resolve("state"));
        try (UdpListener listener = new UdpListener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
                ClusterLink link = new ClusterLink(Clusters.reach(Configuration.read(settings, Map.of(), Map.of())));
                Transmitter transmitter = new Transmitter(
                        new DocumentRoot(root), Destination.of(listener.address()), options, link::report);
                Worker plans = Worker.start("plan reader", wanted -> link.follow(transmitter, wanted))) {
            eventually(() -> service.board()
                    .airing("default")
                    .filter(report -> report.getPlanVersion() > 0)
                    .isPresent());
            plans.check();
        }
    }

    @Test
    @Order(Integer.MAX_VALUE) // The second instance's share stays with it for some seconds after it has gone.
    void bothOfTwoInstancesExplainAnObjectThatOnlyOneHolds() throws Exception {
        Map<String, Flag> flags = new HashMap<>();
        Flags.add(flags, "data", "--data", folder.resolve("second").toString());
        Flags.add(flags, "registry.url", "--schema-registry", "http://127.0.0.1:" + registryPort);
        try (Service second = new Service(Configuration.read(settings, flags, Map.of()))) {
            eventually(() -> why(service, "").contains("never-requested")
                    && why(second, "").contains("never-requested")
                    && (why(service, "&here=true") + why(second, "&here=true")).contains("not-known-here"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wrong-secret |                   | refused the login
            login-secret | ssl.              | failed at TLS
            login-secret | security.protocol | expects TLS
            """)
    void aClientThatIsTurnedAwaySaysWhyInOneLine(String password, String leftOut, String words) throws IOException {
        Map<String, String> properties = new HashMap<>(broker.clientProperties(password));
        properties.keySet().removeIf(key -> leftOut != null && key.startsWith(leftOut));
        Path file = settings(properties);
        Path log = folder.resolve("access.log");

        for (Invocation refused : List.of(
                Invocation.of("run", "--config", file, "--data", folder.resolve("refused"), "--registry-port", 0),
                Invocation.of("ship", log, "--once", "--config", file),
                Invocation.of("tail", "cycles", "--once", "--config", file),
                Invocation.of("send", "requests", log, "--config", file),
                Invocation.of(
                        "transmit",
                        "--root",
                        folder,
                        "--to",
                        "127.0.0.1:" + registryPort,
                        "--for",
                        "1s",
                        "--config",
                        file))) {
            assertThat(refused.err())
                    .hasLineCount(1)
                    .contains(broker.bootstrapServers(), words)
                    .doesNotContain("secret");
            assertThat(refused.status()).isEqualTo(2);
        }
    }

    private static Path settings(Map<String, String> properties) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "settings", ".yaml"), """
                data: data
                http: {port: 0, token: %s}
                kafka: {bootstrapServers: '%s', partitions: 1, properties: %s}
                registry: {port: %d}
                transmit: {state: transmit}
                defaults: {replan: 500ms}
                areas: {north: }
                """.formatted(
                TOKEN, broker.bootstrapServers(), new ObjectMapper().writeValueAsString(properties), registryPort));
    }

    private static long requestsIn(String area) {
        return service.board().status(area).getRequests();
    }

    private static String why(Service instance, String more) throws IOException, InterruptedException {
        URI route = URI.create(instance.httpUrl() + "/api/areas/default/why?name=/none.html" + more);
        return HTTP.send(
                        HttpRequest.newBuilder(route)
                                .header("Authorization", "Bearer " + TOKEN)
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Product.PATIENCE).pollInSameThread().until(() -> {
            service.supervise();
            return condition.call();
        });
    }
}
