package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String FIRST = schema("");
    private static final String WITH_OPTIONAL = schema("{'name': 'b', 'type': 'int', 'default': 0}");
    private static final String WITH_REQUIRED = schema("{'name': 'b', 'type': 'int'}");
    private static TestCluster kafka;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        kafka = TestCluster.start(folder);
        ok("POST", "/subjects/known/versions", FIRST);
    }

    @AfterAll
    static void stop() {
        kafka.close();
    }

    @Test
    void aSchemaHasOneIdAndIsFoundByIdGuidVersionAndContent() throws Exception {
        JsonNode registered = ok("POST", "/subjects/a%2Fb+c/versions", FIRST.replace(": ", ":   "));
        JsonNode schema = registered.get("schema");

        assertThat(ok("POST", "/subjects/a%2Fb+c/versions", FIRST)).isEqualTo(registered);
        assertThat(ok("POST", "/subjects/a%2Fb+c", FIRST)).isEqualTo(registered);
        assertThat(get("/subjects/a%2Fb+c/versions/latest")).isEqualTo(registered);
        assertThat(get("/subjects/known/versions/1").get("id")).isEqualTo(registered.get("id"));
        assertThat(get("/schemas/ids/" + registered.get("id")).get("schema")).isEqualTo(schema);
        assertThat(get("/schemas/guids/" + registered.get("guid").asText()).get("schema"))
                .isEqualTo(schema);
        assertThat(get("/subjects/known/versions/1/schema")).isEqualTo(JSON.readTree(schema.asText()));
        assertThat(get("/schemas/ids/" + registered.get("id") + "/subjects").toString())
                .contains("\"a/b+c\"", "\"known\"");
    }

    @ParameterizedTest
    @CsvSource({
        "PUT /config, shop.example.org, 403",
        "DELETE /subjects/known, shop.example.org:8081, 403",
        "GET /subjects, localhost.example.org, 403",
        "GET /subjects, registry, 403",
        "GET /subjects, LocalHost:8081, 200",
        "GET /subjects, [::1]:8081, 200"
    })
    void onlyARequestForALocalNameIsObeyed(String call, String host, int status) throws Exception {
        String body = "{\"compatibility\": \"NONE\"}";
        JsonNode level = get("/config");
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create(kafka.registryUrl()).getPort())) {
            socket.getOutputStream()
                    .write((call + " HTTP/1.1\r\nHost: " + host
                                    + "\r\nContent-Type: application/json\r\nContent-Length: " + body.length()
                                    + "\r\n\r\n" + body)
                            .getBytes(StandardCharsets.UTF_8));

            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .isEqualTo("HTTP/1.1 " + status);
        }
        assertThat(get("/config")).isEqualTo(level);
        assertThat(get("/subjects").toString()).contains("\"known\"");
    }

    @Test
    void aNewVersionMustReadTheOldDataUnlessTheSubjectSaysOtherwise() throws Exception {
        ok("POST", "/subjects/evolving/versions", FIRST);

        assertRefused("POST", "/subjects/evolving/versions", WITH_REQUIRED, 409, 409);
        assertThat(ok("POST", "/compatibility/subjects/evolving/versions/latest?verbose=true", WITH_REQUIRED)
                        .toString())
                .contains("\"is_compatible\":false", "READER_FIELD_MISSING_DEFAULT_VALUE");
        ok("POST", "/subjects/evolving/versions", WITH_OPTIONAL);

        ok("PUT", "/config/evolving", "{\"compatibility\": \"BACKWARD_TRANSITIVE\"}");
        assertRefused("POST", "/subjects/evolving/versions", WITH_REQUIRED, 409, 409);
        ok("DELETE", "/config/evolving", "");
        ok("POST", "/subjects/evolving/versions", WITH_REQUIRED);

        ok("PUT", "/config/evolving", "{\"compatibility\": \"FORWARD\"}");
        assertRefused("POST", "/subjects/evolving/versions", schema("{'name': 'c', 'type': 'int'}"), 409, 409);
        assertThat(get("/subjects/evolving/versions")).hasToString("[1,2,3]");
    }

    @Test
    void deletionsAndLevelsSurviveARestartAndADeletedSchemaStaysReadable() throws Exception {
        JsonNode id = ok("POST", "/subjects/gone/versions", schema("{'name': 'z', 'type': 'int'}"))
                .get("id");
        ok("PUT", "/config/gone", "{\"compatibility\": \"FULL\"}");
        assertThat(ok("DELETE", "/subjects/gone", "")).hasToString("[1]");

        kafka.restartRegistry();

        assertThat(get("/subjects").toString()).contains("known").doesNotContain("gone");
        assertThat(get("/schemas/ids/" + id).get("schema").asText()).contains("\"z\"");
        assertThat(get("/config/gone").get("compatibilityLevel").asText()).isEqualTo("FULL");
        assertThat(ok("POST", "/subjects/gone/versions", FIRST).get("version").asInt())
                .isEqualTo(2);
    }

    @Test
    void twoRegistriesOnOneClusterKnowEachOthersSchemas() throws Exception {
        try (EmbeddedRegistry other = EmbeddedRegistry.start(kafka.kafkaProperties(), "127.0.0.1", 0)) {
            new RegistrySerdes(Map.of("schema.registry.url", other.url())).registerSchemas(kafka.cluster());
        }

        for (Topic<?> topic : Topic.all()) {
            assertThat(get("/subjects/roundcast." + topic.name() + "-value/versions/1/schema")
                            .get("name")
                            .asText())
                    .isEqualTo(topic.type().getSimpleName());
        }
    }

    @Test
    void withoutKafkaAKnownIdIsServedAndAnUnknownOneIsNotDenied() throws Exception {
        JsonNode id = get("/subjects/known/versions/1").get("id");
        kafka.stopBroker();
        try {
            get("/schemas/ids/" + id);
            assertRefused("GET", "/schemas/ids/5", "", 500, 50001);
        } finally {
            kafka.restartBroker();
        }
        assertRefused("GET", "/schemas/ids/5", "", 404, 40403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET   | /schemas/ids/99999999999999 | ''                                       | 404 | 40403
            GET   | /schemas/guids/none         | ''                                       | 404 | 40403
            GET   | /subjects/none/versions     | ''                                       | 404 | 40401
            GET   | /subjects/known/versions/9  | ''                                       | 404 | 40402
            GET   | /subjects/known/versions/0  | ''                                       | 422 | 42202
            GET   | /subjects/a%0Ab/versions    | ''                                       | 422 | 42208
            GET   | /config/known               | ''                                       | 404 | 40408
            GET   | /associations               | ''                                       | 404 | 404
            PATCH | /subjects                   | ''                                       | 405 | 405
            POST  | /subjects/known             | {"schema": "\\"int\\""}                  | 404 | 40403
            POST  | /subjects/new/versions      | {"schema":                               | 400 | 400
            POST  | /subjects/new/versions      | ''                                       | 422 | 42201
            POST  | /subjects/new/versions      | {"schema": "{}"}                         | 422 | 42201
            POST  | /subjects/new/versions      | {"schema": "{}", "schemaType": "JSON"}   | 422 | 42201
            PUT   | /config                     | {"compatibility": "SIDEWAYS"}            | 422 | 42203
            """)
    void refusalsCarryConfluentsCodes(String method, String path, String body, int status, int code) throws Exception {
        assertRefused(method, path, body, status, code);
    }

    @Test
    void aHugeBodyOrAFormIsRefused() throws Exception {
        assertRefused("POST", "/subjects/new/versions", " ".repeat(512 * 1024) + FIRST, 413, 413);
        assertThat(call("POST", "/subjects/new/versions", FIRST, "text/plain").statusCode())
                .isEqualTo(415);
    }

    private static void assertRefused(String method, String path, String body, int status, int code) throws Exception {
        HttpResponse<String> answer = call(method, path, body, EmbeddedRegistry.MEDIA_TYPE);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(JSON.readTree(answer.body()).get("error_code").asInt()).isEqualTo(code);
    }

    private static JsonNode get(String path) throws Exception {
        return ok("GET", path, "");
    }

    private static JsonNode ok(String method, String path, String body) throws Exception {
        HttpResponse<String> answer = call(method, path, body, EmbeddedRegistry.MEDIA_TYPE);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return JSON.readTree(answer.body());
    }

    private static HttpResponse<String> call(String method, String path, String body, String type) throws Exception {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(kafka.registryUrl() + path))
                        .method(method, BodyPublishers.ofString(body))
                        .header("Content-Type", type)
                        .build(),
                BodyHandlers.ofString());
    }

    private static String schema(String fields) {
        String schema = "{'type': 'record', 'name': 'A', 'fields': [" + fields + "]}";
        return JSON.createObjectNode().put("schema", schema.replace('\'', '"')).toString();
    }
}
