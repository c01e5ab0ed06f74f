package io.roundcast.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.sun.management.ThreadMXBean;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
    private static final Request REQUEST = Request.newBuilder()
            .setTime(Instant.parse("2026-03-01T12:00:00Z"))
            .setTarget("/küste")
            .setStatus(200)
            .setHost("news.example")
            .build();
    private static final String TIME = "{'name': 'time', 'type': 'long'}";
    private static final String HUNDRED_MILLION = "8084af5f";

    private final ScriptedServer registry = new ScriptedServer();
    private final RegistrySerdes serdes = new RegistrySerdes(Map.of("schema.registry.url", registry.url()));
    private final Serde<Request> serde = serdes.of(Request.class);

    DecodingTest() throws IOException {
        registry.answer("/subjects/t-value/versions", 200, "{\"id\": 7}");
        registry.serveSchema("/schemas/ids/7", PortableSchema.textOf(Request.getClassSchema()));
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void aValueIsAZeroByteTheIdAndAvroAndTheRegistryIsAskedOnce() {
        for (int round = 0; round < 3; round++) {
            byte[] value = written();
            assertThat(value).startsWith(0, 0, 0, 0, 7);
            assertThat(read(value)).isEqualTo(REQUEST);
        }
        assertThat(registry.calls).hasSize(2);
        assertThat(registry.calls.get(0).body())
                .contains("timestamp-millis", "doc")
                .doesNotContain("avro.java");
    }

    @Test
    void aHeaderMayNameTheSchemaAndIsNotPassedOn() {
        registry.serveSchema("/schemas/guids/00112233-4455-6677-8899-aabbccddeeff", record("Request", TIME));
        Headers headers = new RecordHeaders().add("__value_schema_id", hex("0100112233445566778899aabbccddeeff"));

        Request request = serde.deserializer().deserialize("t", headers, hex("02"));
        serde.serializer().serialize("t", headers, request);

        assertThat(request.getTime()).isEqualTo(Instant.ofEpochMilli(1));
        assertThat(headers).isEmpty();
    }

    @Test
    void aWriterMayLackFieldsAndAddOthers() {
        registry.serveSchema("/schemas/ids/8", record("Request", "{'name': 'extra', 'type': 'string'}," + TIME));

        assertThat(read(hex("0000000008" + "0241" + "04")))
                .isEqualTo(Request.newBuilder().setTime(Instant.ofEpochMilli(2)).build());
    }

    @Test
    void aWritersSchemaMayReferToAnother() {
        registry.serveSchema("/subjects/place/versions/2", record("Place", "{'name': 'cell', 'type': 'int'}"));
        String schema = record("Request", "{'name': 'place', 'type': 'Place'}," + TIME);
        registry.answer("/schemas/ids/8", 200, """
                {"schema": "%s", "references": [{"name": "Place", "subject": "place", "version": 2}]}
                """.formatted(schema.replace("\"", "\\\"")));

        assertThat(read(hex("0000000008" + "02" + "04")).getTime()).isEqualTo(Instant.ofEpochMilli(2));
    }

    @Test
    void everyCutOrExtendedValueIsRefused() {
        byte[] value = written();
        for (int length = 0; length < value.length + 3; length++) {
            if (length != value.length) {
                assertUndecodable(Arrays.copyOf(value, length), "");
            }
        }
        assertUndecodable(null, "no value");
        assertUndecodable(hex("7b2261223a317d"), "not in Confluent's framing");
        assertThat(read(value)).isEqualTo(REQUEST);
    }

    @Test
    void damagedValuesDecodeOrAreRefusedAndNothingElse() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            byte[] value = written();
            for (int flips = 0; flips < 3; flips++) {
                value[5 + random.nextInt(value.length - 5)] = (byte) random.nextInt();
            }
            Throwable fault = catchThrowable(() -> read(value));
            assertThat(fault == null || fault instanceof SerializationException).isTrue();
        }
    }

    @Test
    void anotherRecordOrFormatIsRefused() {
        registry.serveSchema("/schemas/ids/1", record("Invoice", TIME));
        registry.serveSchema("/schemas/ids/2", record("Request", "{'name': 'time', 'type': 'boolean'}"));
        registry.serveSchema("/schemas/ids/3", record("Request", "{'name': 'when', 'type': 'long'}"));
        registry.answer("/schemas/ids/4", 200, "{\"schemaType\": \"PROTOBUF\", \"schema\": \"message A {}\"}");

        assertUndecodable(hex("000000000100"), "is Invoice, not Request");
        assertUndecodable(hex("000000000200"), "cannot be read as Request");
        assertUndecodable(hex("000000000300"), "time");
        assertUndecodable(hex("000000000400"), "not an Avro schema");
    }

    @Test
    void anUnknownIdIsRefusedButNotForGood() {
        registry.answer("/schemas/ids/9", 404, "{\"error_code\": 40403}");
        assertUndecodable(hex("000000000902"), "schema id 9 is not in the schema registry");

        registry.serveSchema("/schemas/ids/9", record("Request", TIME));
        await().ignoreException(SerializationException.class)
                .until(() -> read(hex("000000000902")).getTime().toEpochMilli() == 1);
    }

    @Test
    void aFewBytesThatDeclareAHugeStringOrArrayAllocateLittle() {
        registry.serveSchema("/schemas/ids/8", AiredPage.getClassSchema().toString());
        var pages = serdes.of(AiredPage.class).deserializer();
        Runnable both = () -> {
            assertUndecodable(hex("0000000007" + "00" + HUNDRED_MILLION), "ends too soon");
            assertThatThrownBy(() -> pages.deserialize("t", hex("0000000008" + "00".repeat(17) + HUNDRED_MILLION)))
                    .isInstanceOf(SerializationException.class);
        };
        both.run();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        both.run();

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'null'", "{'type': 'record', 'name': 'Empty', 'fields': []}"})
    void billionsOfEmptyItemsInAFieldThatWeSkipAreRefused(String items) {
        String extra = "{'name': 'extra', 'type': {'type': 'array', 'items': " + items + "}},";
        registry.serveSchema("/schemas/ids/8", record("Request", extra + TIME));

        assertUndecodable(hex("0000000008" + HUNDRED_MILLION.repeat(1000) + "00" + "02"), "cannot be read");
    }

    @Test
    void aFewEmptyItemsAreReadEveryTimeAndMillionsAreRefused() {
        registry.serveSchema(
                "/schemas/ids/8",
                record("Request", "{'name': 'extra', 'type': {'type': 'array', 'items': 'null'}}," + TIME));

        for (int round = 0; round < 3; round++) {
            assertThat(read(hex("0000000008" + "06" + "00" + "02")).getTime()).isEqualTo(Instant.ofEpochMilli(1));
            assertUndecodable(hex("0000000008" + "80897a" + "00" + "02"), "far more items than it has bytes");
        }
    }

    @Test
    void aShortSchemaThatStandsForAHugeOneIsRefused() {
        String type = record("Level0", "");
        for (int level = 1; level < 40; level++) {
            type = record(
                    "Level" + level,
                    "{'name': 'a', 'type': " + type + "}, {'name': 'b', 'type': 'Level" + (level - 1) + "'}");
        }
        registry.serveSchema("/schemas/ids/8", record("Request", "{'name': 'extra', 'type': " + type + "}," + TIME));

        assertUndecodable(hex("000000000802"), "written out, is over the limit");
    }

    @Test
    void endlessNestingIsRefused() {
        registry.serveSchema(
                "/schemas/ids/8", record("Request", "{'name': 'next', 'type': ['null', 'Request']}," + TIME));

        assertUndecodable(hex("0000000008" + "02".repeat(500_000)), "cannot be read");
    }

    @Test
    void aRecordThatCannotBeWrittenLeavesNothingInTheNext() {
        Request broken = Request.newBuilder(REQUEST).build();
        broken.setClient(null);

        assertThatThrownBy(() -> serde.serializer().serialize("t", broken)).isInstanceOf(SerializationException.class);
        assertThat(read(written())).isEqualTo(REQUEST);
    }

    @Test
    void avroTrustsOurRecordsAndNoOtherClass() {
        assertThat(SpecificData.getForClass(Request.class).deepCopy(REQUEST.getSchema(), REQUEST))
                .isEqualTo(REQUEST);
        assertThat(ClassSecurityValidator.getGlobal().isTrusted(RegistrySerdes.class))
                .isFalse();
    }

    private void assertUndecodable(byte[] value, String reason) {
        assertThatThrownBy(() -> read(value))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(reason);
    }

    private byte[] written() {
        return serde.serializer().serialize("t", REQUEST);
    }

    private Request read(byte[] value) {
        return serde.deserializer().deserialize("t", value);
    }

    private static String record(String name, String fields) {
        return ("{'type': 'record', 'name': '" + name + "', 'fields': [" + fields + "]}").replace('\'', '"');
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }
}
