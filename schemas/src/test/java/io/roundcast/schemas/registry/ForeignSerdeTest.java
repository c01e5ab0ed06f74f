package io.roundcast.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.avro.Request;
import java.io.EOFException;
import java.net.ConnectException;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignSerdeTest {
    private static final Map<String, String> PROPERTIES =
            Map.of("schema.registry.url", "http://127.0.0.1", "bearer.auth.credentials.source", "OAUTHBEARER");

    private final Serde<Request> serde = new RegistrySerdes(PROPERTIES, Obedient.class.getName()).of(Request.class);

    @Test
    void theSerdeGetsThePropertiesAndIsAskedForGeneratedClasses() {
        Request request = read("good");

        assertThat(new String(serde.serializer().serialize("t", request), UTF_8))
                .contains("OAUTHBEARER", "specific.avro.reader=true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"refused", "timeout", "401", "429", "503"})
    void anOutageIsToldByItsCause(String value) {
        assertThatThrownBy(() -> read(value)).isInstanceOf(RegistryUnavailableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut off", "404", "other type"})
    void aBadRecordStaysABadRecord(String value) {
        assertThatThrownBy(() -> read(value)).isInstanceOf(SerializationException.class);
    }

    @Test
    void aClassThatIsMissingOrNoSerdeIsRefusedAtOnce() {
        assertThatThrownBy(() -> new RegistrySerdes(PROPERTIES, "example.Absent"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ROUNDCAST_CLASSPATH");
        assertThatThrownBy(() -> new RegistrySerdes(PROPERTIES, "java.lang.String"))
                .hasMessageContaining("not a Kafka Serde");
    }

    private Request read(String value) {
        return serde.deserializer().deserialize("t", value.getBytes(UTF_8));
    }

    /** Fails as the value tells it to, and writes its configuration. */
    public static final class Obedient implements Serde<Object> {
        private Map<String, ?> config = Map.of();

        @Override
        public void configure(Map<String, ?> config, boolean isKey) {
            this.config = config;
        }

        @Override
        public Serializer<Object> serializer() {
            return (topic, value) -> config.toString().getBytes(UTF_8);
        }

        @Override
        public Deserializer<Object> deserializer() {
            return (topic, value) -> obey(new String(value, UTF_8));
        }

        private static Object obey(String order) {
            return switch (order) {
                case "good" -> Request.newBuilder().setTime(Instant.EPOCH).build();
                case "other type" -> order;
                case "refused" -> throw new SerializationException(new ConnectException());
                case "timeout" -> throw new TimeoutException();
                case "cut off" -> throw new SerializationException(new EOFException());
                default -> throw new SerializationException(new HttpFault(Integer.parseInt(order)));
            };
        }
    }

    public static final class HttpFault extends Exception {
        private final int status;

        HttpFault(int status) {
            this.status = status;
        }

        public int getStatus() {
            return status;
        }
    }
}
