package io.roundcast.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.registry.ScriptedServer.Call;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrySerdesTest {
    private static final Request REQUEST =
            Request.newBuilder().setTime(Instant.EPOCH).build();
    private static final byte[] VALUE = {0, 0, 0, 0, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};

    private final ScriptedServer registry = new ScriptedServer();

    RegistrySerdesTest() throws IOException {}

    @AfterEach
    void stop() {
        registry.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 401, 403, 408, 429, 500, 502, 503, 504})
    void anAnswerWithoutTheSchemaIsAnOutageAndTheRecordReadsLater(int status) {
        RegistrySerdes serdes = serdes(registry.url());
        registry.answer("/schemas/ids/7", status, "<h1>Sorry</h1>");
        assertThatThrownBy(() -> read(serdes)).isInstanceOf(RegistryUnavailableException.class);

        registry.serveSchema("/schemas/ids/7", Request.getClassSchema().toString());
        assertThat(read(serdes).getTime()).isEqualTo(Instant.EPOCH);
    }

    @Test
    void schemasRegisteredAtTheStartAreWrittenAndReadThroughAnOutage() {
        RegistrySerdes serdes = serdes(registry.url());
        Cluster cluster = new Cluster(Map.of(), "", serdes);
        for (Topic<?> topic : Topic.all()) {
            registry.answer(
                    "/subjects/" + topic.name() + "-value/versions",
                    200,
                    "{\"id\": " + Topic.all().indexOf(topic) + "}");
        }
        serdes.registerSchemas(cluster);
        registry.close();

        Serde<Request> serde = cluster.serdeOf(Topic.REQUESTS);
        assertThat(serde.deserializer()
                        .deserialize("requests", serde.serializer().serialize("requests", REQUEST)))
                .isEqualTo(REQUEST);
    }

    @Test
    void aBare404CondemnsARecordOnlyIfARegistrySaidIt() {
        assertThatThrownBy(() -> read(serdes(registry.url()))).isInstanceOf(SerializationException.class);

        registry.answer("/schemas/types", 404, "no backend");
        assertThatThrownBy(() -> read(serdes(registry.url()))).isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> write(serdes(registry.url()))).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void a403CondemnsARecordOnlyWhileTheTopicsOwnSchemaCanBeRead() {
        registry.answer("/schemas/ids/7", 403, "{\"error_code\": 403}");
        registry.answer("/subjects/t-value/versions/latest", 403, "{\"error_code\": 403}");
        assertThatThrownBy(() -> read(serdes(registry.url()))).isInstanceOf(RegistryUnavailableException.class);

        registry.answer("/subjects/t-value/versions/latest", 200, "{\"id\": 3}");
        registry.answer("/schemas/ids/3", 403, "{\"error_code\": 403}");
        assertThatThrownBy(() -> read(serdes(registry.url()))).isInstanceOf(RegistryUnavailableException.class);

        registry.serveSchema("/schemas/ids/3", Request.getClassSchema().toString());
        assertThatThrownBy(() -> read(serdes(registry.url())))
                .isInstanceOf(SerializationException.class)
                .hasMessageStartingWith("schema id 7 is not in the schema registry");
    }

    @Test
    void a403FromOneServerIsNotBelievedWhileAnotherHasTheSchema() throws IOException {
        registry.serveSchema("/schemas/ids/7", Request.getClassSchema().toString());
        registry.answer("/subjects/t-value/versions/latest", 200, "{\"id\": 7}");
        try (ScriptedServer denying = new ScriptedServer()) {
            denying.answer("/schemas/ids/7", 403, "{}");
            denying.answer("/subjects/t-value/versions/latest", 403, "{}");

            assertThat(read(serdes(denying.url() + "," + registry.url())).getTime())
                    .isEqualTo(Instant.EPOCH);
        }
    }

    @Test
    void failsOverFromAServerThatHangsToOneUnderAPathAndStaysThere() throws IOException {
        registry.answer("/apis/subjects/t-value/versions", 200, "{\"id\": 7}");
        registry.serveSchema("/apis/schemas/ids/7", Request.getClassSchema().toString());
        try (ServerSocket silent = new ServerSocket(0, 5, ScriptedServer.ANY_PORT.getAddress());
                ScriptedServer failing = new ScriptedServer()) {
            failing.answer("/subjects/t-value/versions", 503, "{}");
            RegistrySerdes serdes = serdes("http://127.0.0.1:" + silent.getLocalPort() + "," + failing.url() + ", "
                    + registry.url() + "/apis/");

            assertThat(write(serdes)).startsWith(0, 0, 0, 0, 7);
            assertThat(read(serdes).getTime()).isEqualTo(Instant.EPOCH);
            assertThat(failing.calls).hasSize(1);
        }
    }

    @Test
    void sendsEachKindOfCredentials() {
        serdes(registry.url().replace("//", "//ann:p%40ss+@")).check();
        serdes(registry.url(), "basic.auth.user.info", "ann:p@ss+").check();
        serdes(registry.url(), "bearer.auth.token", "abc\n").check();

        assertThat(registry.calls)
                .extracting(Call::authorization)
                .containsExactly("Basic YW5uOnBAc3Mr", "Basic YW5uOnBAc3Mr", "Bearer abc");
    }

    @Test
    void theCheckNamesTheUrlButNotThePassword() {
        RegistrySerdes serdes = serdes(registry.url().replace("//", "//ann:hunter2@"));
        registry.answer("/schemas/types", 401, "{}");
        assertThatThrownBy(serdes::check)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(registry.url() + " refused the credentials")
                .hasMessageNotContaining("hunter2");

        registry.close();
        assertThatThrownBy(serdes::check).hasMessageContaining(registry.url() + " cannot be reached");
    }

    @Test
    void anIncompatibleSubjectIsExplained() {
        registry.answer("/subjects/t-value/versions", 409, "{\"error_code\": 40901, \"message\": \"field\\nlost\"}");

        assertThatThrownBy(() -> write(serdes(registry.url())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Request incompatible with subject t-value (HTTP 409, field lost)");
    }

    @Test
    void withoutAutoRegistrationTheSchemaIsLookedUp() {
        RegistrySerdes serdes = serdes(registry.url(), "auto.register.schemas", "false");
        assertThatThrownBy(() -> write(serdes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not have Request under subject t-value");

        registry.answer("/subjects/t-value", 200, "{\"id\": 7}");
        assertThat(write(serdes)).startsWith(0, 0, 0, 0, 7);
    }

    @Test
    void theLatestVersionIsUsedOnlyIfItEncodesAsOursDoes() {
        RegistrySerdes serdes = serdes(registry.url(), "auto.register.schemas", "false", "use.latest.version", "true");
        String ours = Request.getClassSchema().toString();
        registry.serveSchema("/subjects/t-value/versions/latest", ours.replace("\"int\"", "\"long\""));
        assertThatThrownBy(() -> write(serdes)).hasMessageContaining("differs from Request");

        registry.serveSchema("/subjects/t-value/versions/latest", ours.replace("HTTP", "web"));
        assertThat(write(serdes)).startsWith(0, 0, 0, 0, 7);
    }

    @ParameterizedTest
    @CsvSource({
        "schema.registry.url, ''",
        "schema.registry.url, localhost:8081",
        "schema.registry.url, ftp://ann:hunter2@127.0.0.1",
        "schema.registry.url, http://ann:hunter2/@127.0.0.1",
        "schema.registry.url, http://ann:hunter2%@127.0.0.1",
        "basic.auth.user.info, hunter2",
        "bearer.auth.token, Bearer hunter2",
        "bearer.auth.credentials.source, OAUTHBEARER",
        "auto.register.schemas, yes"
    })
    void aBadPropertyIsRefusedByNameWithoutItsValue(String name, String value) {
        assertThatThrownBy(() -> serdes(registry.url(), name, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(name)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    private static RegistrySerdes serdes(String url, String... namesAndValues) {
        Map<String, String> properties = new HashMap<>(Map.of("schema.registry.url", url));
        for (int index = 0; index < namesAndValues.length; index += 2) {
            properties.put(namesAndValues[index], namesAndValues[index + 1]);
        }
        return new RegistrySerdes(properties);
    }

    private static Request read(RegistrySerdes serdes) {
        return serdes.of(Request.class).deserializer().deserialize("t", VALUE);
    }

    private static byte[] write(RegistrySerdes serdes) {
        return serdes.of(Request.class).serializer().serialize("t", REQUEST);
    }
}
