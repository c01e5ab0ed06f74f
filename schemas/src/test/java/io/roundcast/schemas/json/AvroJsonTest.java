package io.roundcast.schemas.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvroJsonTest {
    @Test
    void defaultsFillMissingFieldsAndUnionsNeedNoWrapper() throws IOException {
        Request request = AvroJson.fromJson(json("{'time': '2026-03-01T13:00:00+01:00', 'bytes': 12}"), Request.class);

        assertThat(request)
                .isEqualTo(Request.newBuilder()
                        .setTime(Instant.parse("2026-03-01T12:00:00Z"))
                        .setBytes(12L)
                        .build());
        assertThat(request.getArea()).isEqualTo("default");
        assertThat(AvroJson.toJson(request).toString()).contains("\"time\":\"2026-03-01T12:00:00Z\"", "\"bytes\":12,");
    }

    @Test
    void aTimeMayBeMilliseconds() throws IOException {
        assertThat(AvroJson.fromJson(json("{'time': '1970-01-01 00:00:01.5Z'}"), Request.class)
                        .getTime())
                .isEqualTo(Instant.ofEpochMilli(1500));
        assertThat(AvroJson.fromJson(json("{'time': 1500}"), Request.class).getTime())
                .isEqualTo(Instant.ofEpochMilli(1500));
    }

    @Test
    void bytesAreBase64AndWritingLeavesThemUnread() {
        ByteBuffer value = ByteBuffer.wrap(new byte[] {0, 1, -1});
        DeadLetter letter = new DeadLetter(Instant.EPOCH, "source", 1L, "reason", "detail", null, value);

        assertThat(AvroJson.toJson(letter).get("value").asText()).isEqualTo("AAH/");
        assertThat(value.remaining()).isEqualTo(3);
    }

    @Test
    void randomRecordsOfEveryTopicSurviveTheRoundTrip() throws IOException {
        for (Topic<?> topic : Topic.all()) {
            for (Object record :
                    new RandomData(SpecificData.getForClass(topic.type()).getSchema(topic.type()), 20, 7L)) {
                String text = AvroJson.toJson((IndexedRecord) record).toString();

                IndexedRecord read = AvroJson.fromJson(new ObjectMapper().readTree(text), topic.type());

                assertThat(AvroJson.toJson(read)).hasToString(text);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                 | the record must be an object
            {}                                 | field time is missing; expected a time such as
            {'time': 'yesterday'}              | field time must be a time such as
            {'time': '2026-03-01T12:00:00'}    | field time must be a time such as
            {'time': '+999999999-01-01T00:00Z'}| field time must be a time such as
            {'time': 1, 'staus': 200}          | field staus is unknown; Request has time, area,
            {'time': 1, 'status': '200'}       | field status must be null or a whole number of 32 bits
            {'time': 1, 'status': 200.5}       | field status must be null or a whole number
            {'time': 1, 'status': 4000000000}  | field status must be null or a whole number
            {'time': 1, 'bytes': 1e30}         | field bytes must be null or a whole number
            {'time': 1, 'area': null}          | field area must be a string
            """)
    void aRefusalNamesTheFieldAndWhatItExpects(String text, String message) {
        assertThatThrownBy(() -> AvroJson.fromJson(json(text), Request.class))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aRefusalGivesTheWholePath() {
        String page = "{'name': '/', 'share': 1, 'meanWaitSeconds': 2, 'objects': [0, 'one']}";

        assertThatThrownBy(() -> AvroJson.fromJson(json(page), AiredPage.class))
                .hasMessageStartingWith("field objects[1] must be");
        assertThatThrownBy(() -> AvroJson.fromJson(json("{'header': {'area': 'a'}}"), Cycle.class))
                .hasMessageStartingWith("field header.version is missing");
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text.replace('\'', '"'));
    }
}
