package io.roundcast.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual promises of values, under a serde that behaves as Confluent's. */
class ConfluentSerdeTest {
    private static final byte[] AT_21_MILLIS = {0, 0, 0, 0, 7, 42};

    private final ScriptedServer registry = new ScriptedServer();
    private final Deserializer<Request> reader = new RegistrySerdes(
                    Map.of("schema.registry.url", registry.url(), "bearer.auth.credentials.source", "OAUTHBEARER"),
                    ConfluentLikeSerde.class.getName())
            .of(Request.class)
            .deserializer();

    ConfluentSerdeTest() throws IOException {}

    @AfterEach
    void stop() {
        registry.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.example.Request", "Request", "io.roundcast.schemas.avro.Request"})
    void aRequestIsReadInAnyNamespace(String name) {
        serveRecordNamed(name);

        assertThat(reader.deserialize("t", AT_21_MILLIS))
                .isEqualTo(
                        Request.newBuilder().setTime(Instant.ofEpochMilli(21)).build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.example.Click", "org.example.PaymentRequest", "org.Request.Click"})
    void aRecordOfAnotherNameIsBadThoughItsFieldsFit(String name) {
        serveRecordNamed(name);

        assertThatThrownBy(() -> reader.deserialize("t", AT_21_MILLIS)).isInstanceOf(SerializationException.class);
    }

    @Test
    void bytesLeftOverAreBad() {
        serveRecordNamed("org.example.Request");

        assertThatThrownBy(() -> reader.deserialize("t", new byte[] {0, 0, 0, 0, 7, 42, 1}))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void a403CondemnsARecordOnlyWhileOurOwnSchemaCanBeRead() {
        registry.answer("/schemas/ids/7", 403, "{}");
        registry.answer("/subjects/t-value/versions", 200, "{\"id\": 3}");
        registry.serveSchema("/schemas/ids/3", Request.getClassSchema().toString());
        assertThatThrownBy(() -> reader.deserialize("t", AT_21_MILLIS))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("not in the schema registry");

        registry.answer("/schemas/ids/3", 403, "{}");
        assertThatThrownBy(() -> reader.deserialize("t", AT_21_MILLIS))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void aRefusedLoginIsAnOutage() {
        registry.answer("/schemas/ids/7", 401, "{}");

        assertThatThrownBy(() -> reader.deserialize("t", AT_21_MILLIS))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    private void serveRecordNamed(String name) {
        registry.serveSchema("/schemas/ids/7", """
                {"type": "record", "name": "%s",
                 "fields": [{"name": "time", "type": {"type": "long", "logicalType": "timestamp-millis"}}]}
                """.formatted(name));
    }
}
