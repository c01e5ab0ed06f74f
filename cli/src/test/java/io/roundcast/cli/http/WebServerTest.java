package io.roundcast.cli.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.HttpSettings;
import io.roundcast.cli.service.Parts;
import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebServerTest {
    private static final String TOKEN = "open:sesame";
    private static final String LARGE = "0123456789".repeat(30_000);

    @TempDir
    Path folder;

    private HttpSettings settings(String http) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "http: {port: 0, " + http + "}");
        return Configuration.read(file, Map.of(), Map.of("TOKEN", TOKEN + "\n")).http();
    }

    private WebServer serve(String http) throws IOException {
        return new WebServer(
                settings(http),
                uri -> new Reply(200, "text/plain", uri.getPath().equals("/large") ? LARGE : "figures"));
    }

    private static Socket send(WebServer server, String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
        return socket;
    }

    private static String get(WebServer server, String path, String header) throws IOException {
        try (Socket socket = send(server, "GET " + path + " HTTP/1.1\r\nConnection: close\r\n" + header + "\r\n\r\n")) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    private static String basic(String pair) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(pair.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void theTokenOpensTheRoutesAsABearerOrAsAnyUsersPassword() throws IOException {
        try (WebServer server = serve("token: '${TOKEN}'")) {
            for (String header : List.of(
                    "Authorization: Bearer " + TOKEN,
                    "Host: status.example\r\nauthorization: bearer  " + TOKEN,
                    basic("ann:" + TOKEN),
                    basic(":" + TOKEN))) {
                assertThat(get(server, "/metrics", header))
                        .startsWith("HTTP/1.1 200")
                        .endsWith("figures");
            }
        }
    }

    @Test
    void withoutTheTokenOnlyTheProbesAreAnswered() throws IOException {
        try (WebServer server = serve("token: '${TOKEN}'")) {
            for (String header : List.of(
                    "Host: localhost",
                    "Authorization: Bearer",
                    "Authorization: Bearer open",
                    "Authorization: Bearer " + TOKEN + "s",
                    "Authorization: Basic !",
                    basic("ann:"))) {
                assertThat(get(server, "/", header))
                        .startsWith("HTTP/1.1 401")
                        .contains("Basic realm=")
                        .doesNotContain("figures", TOKEN);
                assertThat(get(server, "/health/live", header)).startsWith("HTTP/1.1 200");
                assertThat(get(server, "/health/ready", header)).startsWith("HTTP/1.1 200");
            }
            assertThat(get(server, "/health/live/../../metrics", "Host: localhost"))
                    .startsWith("HTTP/1.1 401");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "LOCALHOST, 200",
        "127.0.0.1:9, 200",
        "[::1]:8080, 200",
        "status.localhost, 200",
        "node-1:80, 200",
        "site.example:8080, 403",
        "localhost.site.example, 403",
        "127.0.0.1.site.example, 403"
    })
    void withNoTokenOnlyLocalNamesAreAnswered(String host, int status) throws IOException {
        try (WebServer server = serve("advertise: node-1")) {
            assertThat(get(server, "/metrics", "Host: " + host)).startsWith("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"host: 0.0.0.0", "host: '::'", "host: 0.0.0.0, token: '${UNSET:-}'"})
    void listeningBeyondLoopbackNeedsAToken(String http) {
        assertThatThrownBy(() -> serve(http))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("set http.token");
    }

    @Test
    void noTextShowsTheToken() throws IOException {
        assertThat(settings("token: '${TOKEN}'").toString()).doesNotContain(TOKEN);
        assertThatThrownBy(() -> settings("token: Bearer sesame"))
                .hasMessageContaining("a.yaml:1: http.token: expected one word")
                .hasMessageNotContaining("sesame");
    }

    @Test
    void theAdvertisedAddressTakesTheRealPortUnlessItHasOne() throws IOException {
        assertThat(settings("").advertised(81)).isEqualTo("127.0.0.1:81");
        assertThat(settings("advertise: '[fd00::1]'").advertised(81)).isEqualTo("[fd00::1]:81");
        assertThat(settings("advertise: 'node-1:90'").advertised(81)).isEqualTo("node-1:90");
        assertThatThrownBy(() -> settings("advertise: 'http://node-1'")).hasMessageContaining("http.advertise");
    }

    @Test
    void stalledClientsMakeWayForOthers() throws IOException {
        try (Parts open = new Parts()) {
            WebServer server = open.add(serve(""));
            Socket first = open.add(send(server, "GET / HT"));
            for (int client = 0; client < Clerks.THREADS + 4; client++) {
                open.add(send(server, "GET / HTTP/1.1\r\nHo"));
            }

            assertThat(get(server, "/health/live", "Host: localhost")).startsWith("HTTP/1.1 200");
            assertThat(first.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aLargeAnswerIsCompressedForThoseWhoAsk() throws IOException {
        try (WebServer server = serve("")) {
            assertThat(get(server, "/large", "Accept-Encoding: gzip;q=0")).endsWith("\r\n\r\n" + LARGE);

            String reply = get(server, "/large", "Accept-Encoding: br, gzip");
            byte[] body = reply.substring(reply.indexOf("\r\n\r\n") + 4).getBytes(StandardCharsets.ISO_8859_1);
            assertThat(new GZIPInputStream(new ByteArrayInputStream(body))).hasContent(LARGE);
        }
    }
}
