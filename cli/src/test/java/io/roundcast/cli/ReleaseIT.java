package io.roundcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.cli.config.Configuration;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored, as {@code .ci/release/store} packed it, opens whole and is carried on. */
class ReleaseIT {
    private static final Path RELEASES = Path.of("src/test/resources/releases");

    private final List<Object> servers = new ArrayList<>();
    private int http;

    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        try (Stream<Path> each = Files.list(RELEASES)) {
            return each.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsConfigurationIsStillRead(Path release) {
        Configuration read = Configuration.read(release.resolve("every-key.yaml"), Map.of(), Map.of());

        assertThat(read.area("default").carousel().bitsPerSecond()).isEqualTo(2_000_000);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsDataFolderOpensWithEveryCountFactAndPosition(Path release) throws Exception {
        unpack(release);
        http = Product.freePort();
        servers.addAll(List.of("--kafka-port", Product.freePort(), "--registry-port", Product.freePort()));
        Object[] run = command("run", "--config", "roundcast.yaml", "--http-port", http);

        try (Product service = Product.start(folder, run)) {
            await().atMost(Product.PATIENCE)
                    .until(() -> !Product.get(http, "/health/ready").isEmpty());
            assertTheCountsGoOn();
            assertTheFactsStand();
            assertThat(service.stop()).isZero();
            assertThat(service.err()).doesNotContain("\tat ");
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsTransmitterAirsTheLastPlanWithNewIdentifiersAndNoKafka(Path release) throws Exception {
        unpack(release);
        servers.addAll(List.of("--kafka-port", Product.freePort(), "--registry-port", Product.freePort()));
        try (DatagramSocket air = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                Stream<Path> stored = Files.list(folder.resolve("transmit"))) {
            // The state's folder is named after the destination, whose port differs in every run.
            String name = "tsi-1-%08x".formatted(("127.0.0.1 " + air.getLocalPort()).hashCode());
            Path counter = Files.move(
                            stored.findAny().orElseThrow(),
                            folder.resolve("transmit").resolve(name))
                    .resolve("next-toi");
            long used = Long.parseLong(Files.readString(counter).strip());
            Object[] transmit =
                    command("transmit", "--config", "roundcast.yaml", "--to", "127.0.0.1:" + air.getLocalPort());
            try (Product unused = Product.start(folder, transmit)) {
                air.setSoTimeout((int) Product.PATIENCE.toMillis());
                DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                do {
                    air.receive(packet);
                } while (!new String(packet.getData(), UTF_8).contains("index.html"));
            }

            assertThat(Long.parseLong(Files.readString(counter).strip())).isStrictlyBetween(used, used + 1000);
        }
    }

    /** The new line needs the log's header, its position, and its client's last page. */
    private void assertTheCountsGoOn() throws IOException {
        assertThat(awaitAnswer("default", area -> true).get("requests").asLong())
                .isEqualTo(22);
        Files.writeString(
                folder.resolve("access.log"),
                "2026-06-01 08:00:22 192.0.2.21 GET /late.png 200 300\n",
                StandardOpenOption.APPEND);

        JsonNode area = awaitAnswer("default", it -> it.path("reviewedRequests").asLong() > 22);
        assertThat(area.get("requests").asLong()).isEqualTo(23);
        assertThat(area.at("/leftOut/status").asLong()).isEqualTo(1);
        assertThat(area.get("topPages").findValuesAsText("name")).containsExactly("/index.html", "/late.html");
        assertThat(area.at("/topPages/0/views").asDouble()).isCloseTo(10, within(0.01));
    }

    /** One more event brings the next version of each plan, which must still know of the stored facts. */
    private void assertTheFactsStand() throws IOException {
        assertThat(after("interests", "'removeItem': 'football'", "default/selections", "/items", 3)
                        .get("listeners")
                        .asInt())
                .isEqualTo(4);
        after("devices", "'device': 'new', 'subscribes': ['weather']", "default/helper-channels", "/population", 7);
        after("sensors", "'removeNode': 'n2'", "default/slot-tables", "/nodes", 3);
        assertThat(after(
                                "demands",
                                "'task': 'voice', 'declare': {}, 'usage': {'link': 1}",
                                "default/admissions",
                                "/decisions",
                                3)
                        .findValuesAsText("samples"))
                .containsExactlyInAnyOrder("0", "1", "1");
        String delivery = "'delivery': {'id': 'map', 'client': 'bus', 'bytes': 9, 'deadline': '2100-01-02T00:00:00Z'}";
        after("contacts", delivery, "default/transfers", "/transfers", 2);
        after("caches", "'cache': {'id': 'inn', 'storageBytes': 9}", "default/placements", "/caches", 2);
        String cache = "'area': 'field', 'cache': {'id': 'tent', 'storageBytes': 9, 'position': {'x': 1, 'y': 1}}";
        assertThat(after("caches", cache, "field/placements", "/caches", 3).findValuesAsText("object"))
                .contains("/map");
    }

    /** Sends an event, and waits for a later plan with so many at the pointer. */
    private JsonNode after(String topic, String members, String route, String pointer, int many) throws IOException {
        long stored = awaitAnswer(route, plan -> true).at("/header/version").asLong();
        Path event = Files.writeString(
                folder.resolve("event.jsonl"),
                ("{'time': '2026-06-01T08:01:00Z', " + members + "}").replace('\'', '"'));
        assertThat(Invocation.of(command("send", topic, event)).status()).isZero();
        JsonNode next = awaitAnswer(route, plan -> {
            JsonNode found = plan.at(pointer);
            return (found.isArray() ? found.size() : found.asInt()) == many;
        });
        assertThat(next.at("/header/version").asLong()).isGreaterThan(stored);
        return next;
    }

    private JsonNode awaitAnswer(String route, Predicate<JsonNode> test) {
        return await(route)
                .atMost(Product.PATIENCE)
                .until(() -> Product.getJson(http, "/api/areas/" + route), it -> it.isObject() && test.test(it));
    }

    private Object[] command(Object... words) {
        return Stream.concat(Stream.of(words), servers.stream()).toArray();
    }

    private void unpack(Path release) throws IOException {
        Files.copy(release.resolve("roundcast.yaml"), folder.resolve("roundcast.yaml"));
        try (FileSystem zip = FileSystems.newFileSystem(release.resolve("stored.zip"));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.skip(1).toList()) {
                Files.copy(entry, folder.resolve(entry.toString().substring(1)));
            }
        }
    }
}
