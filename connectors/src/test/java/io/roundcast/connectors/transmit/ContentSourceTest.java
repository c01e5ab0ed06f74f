package io.roundcast.connectors.transmit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContentSourceTest {
    @TempDir
    Path folder;

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final Spool spool = new Spool(1000, 1 << 20);
    private HttpServer server;
    private HttpOrigin origin;
    private DocumentRoot root;
    private volatile boolean down;

    @BeforeEach
    void makeSites() throws IOException {
        Path site = Files.createDirectories(folder.resolve("site"));
        for (String name :
                List.of("index.html", ".env", ".well-known/a.txt", "a.php", "a.PHP.bak", "d/b c.css", "../secret")) {
            Files.createDirectories(site.resolve(name).getParent());
            Files.writeString(site.resolve(name), name);
        }
        Files.write(site.resolve("big"), new byte[1001]);
        Files.createSymbolicLink(site.resolve("out"), folder);
        Files.createSymbolicLink(site.resolve("in.css"), site.resolve("d/b c.css"));
        Files.createSymbolicLink(site.resolve("env.txt"), site.resolve(".env"));
        Files.createSymbolicLink(site.resolve("code.txt"), site.resolve("a.php"));
        root = new DocumentRoot(site);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        origin = new HttpOrigin("http://127.0.0.1:" + server.getAddress().getPort() + "/site/");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @CsvSource({
        "/, index.html",
        "/?page=2, index.html",
        "example.org/, index.html",
        "/d/b%20c.css, d/b c.css",
        "/in.css, d/b c.css",
        "/.well-known/a.txt, .well-known/a.txt",
        "/out/secret, outside",
        "/.env, hidden",
        "/%2Eenv, hidden",
        "/env.txt, hidden",
        "/a.php, source-code",
        "/a.PHP.bak, source-code",
        "/code.txt, source-code",
        "/d, not-a-file",
        "/none, missing",
        "/index.html/a, missing",
        "/big, too-large"
    })
    void aRootGivesOnlyItsPublicFiles(String name, String outcome) throws IOException {
        assertThat(read(root, name)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/../secret",
                "/%2e%2E/secret",
                "/d/..%2F..%2Fsecret",
                "/..%5Csecret",
                "/..\\secret",
                "/a%00.css",
                "../secret",
                "/%252e%252e/secret",
                "/%C0%AE%C0%AE/secret",
                "/..;/secret",
                "//127.0.0.1/a",
                "@127.0.0.1/a",
                "http://127.0.0.1/a",
                "/a%",
                "/a b",
                ""
            })
    void aNameThatLeadsElsewhereIsNeverRead(String name) throws IOException {
        assertThat(read(root, name)).isEqualTo("outside");
        assertThat(read(origin, name)).isEqualTo("outside");
        assertThat(asked).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/a?b=1, /site/a?b=1",
        "example.org/a, /site/a",
        "/moved, /site/a",
        "/private, private",
        "/no-store, private",
        "/cookie, private",
        "/gzip, encoded",
        "/gone, missing",
        "/denied, forbidden",
        "/up, outside",
        "/away, outside",
        "/loop, redirect-loop",
        "/endless, too-large"
    })
    void anOriginGivesOnlyItsPublicAnswers(String name, String outcome) throws IOException {
        assertThat(read(origin, name)).isEqualTo(outcome);
        assertThat(asked).allMatch(path -> path.startsWith("/site/")).doesNotContain("/site/elsewhere");
    }

    @Test
    void anAnswerThatIsCutShortIsAnOutage() {
        assertThatThrownBy(() -> read(origin, "/short")).isInstanceOf(IOException.class);
    }

    @Test
    void anUnchangedObjectIsNotFetchedAgainAndOutlastsAnOutage() {
        Findings findings = new Findings();
        TransmitOptions options = new TransmitOptions(
                "default", "test", new Session(Profile.RFC_6726, 1), false, Duration.ofMillis(10), 1000, 1000, null);
        try (Library library = new Library(origin, options, findings)) {
            Holding holding = library.stock(Plans.flat(1, 2_000_000, Instant.now(), Map.of("/a", 5)))
                    .holdings()
                    .get(0);
            await().until(() -> asked.contains("/site/a unchanged"));
            Edition edition = holding.edition();
            down = true;
            asked.clear();
            await().until(() -> asked.size() > 3);

            assertThat(holding.edition()).isNotNull().isSameAs(edition);
            assertThat(findings.due()).containsExactly(new ObjectFinding("/a", 7L, null));
        }
    }

    private String read(ContentSource source, String name) throws IOException {
        try {
            Spool.Copy copy = spool.take(source.open(name, Map.of()).orElseThrow());
            byte[] bytes = new byte[(int) copy.bytes()];
            copy.storage().read(0, ByteBuffer.wrap(bytes));
            return new String(bytes, UTF_8);
        } catch (Unairable fault) {
            return fault.getMessage();
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        String target = exchange.getRequestURI().toString();
        boolean unchanged = "\"1\"".equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
        asked.add(target + (unchanged ? " unchanged" : ""));
        String[] reply = switch (target.substring(target.lastIndexOf('/') + 1)) {
            case "moved" -> new String[] {"301", "Location", "a"};
            case "up" -> new String[] {"302", "Location", "../secret"};
            case "away" ->
                new String[] {
                    "302", "Location", "http://localhost:" + server.getAddress().getPort() + "/site/elsewhere"
                };
            case "loop" -> new String[] {"302", "Location", "loop"};
            case "private" -> new String[] {"200", "Cache-Control", "max-age=5, Private"};
            case "no-store" -> new String[] {"200", "Cache-Control", "no-store"};
            case "cookie" -> new String[] {"200", "Set-Cookie", "a=b"};
            case "gzip" -> new String[] {"200", "Content-Encoding", "gzip"};
            case "gone" -> new String[] {"410", "Age", "0"};
            case "denied" -> new String[] {"403", "Age", "0"};
            default -> new String[] {down ? "503" : unchanged ? "304" : "200", "ETag", "\"1\""};
        };
        try (exchange) {
            exchange.getResponseHeaders().add(reply[1], reply[2]);
            boolean hasBody = reply[0].equals("200");
            exchange.sendResponseHeaders(
                    Integer.parseInt(reply[0]), !hasBody ? -1 : target.endsWith("short") ? 500 : 0);
            if (hasBody) {
                exchange.getResponseBody().write(target.endsWith("endless") ? new byte[5000] : target.getBytes(UTF_8));
                exchange.getResponseBody().flush();
            }
        }
    }
}
