package io.roundcast.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's code to what every release wrote. To add a release's fixtures:
 *
 * <pre>mvn -pl schemas test -Dtest=ReleasedSchemasTest -Dfixtures.release=0.2.0</pre>
 */
class ReleasedSchemasTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @BeforeAll
    static void addReleaseIfAsked() throws IOException {
        String version = System.getProperty("fixtures.release");
        if (version != null) {
            ReleaseFixture.addRelease(ReleaseFixture.RELEASES.resolve(version));
        }
    }

    static List<ReleaseFixture> fixtures() throws IOException {
        return ReleaseFixture.all();
    }

    @Test
    void everyReleasedTopicStillExistsAndEveryTopicHasAFixture() throws IOException {
        assertThat(fixtures().stream().map(ReleaseFixture::topicName).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Topic.all().stream().map(Topic::name).toList());
    }

    @Test
    void releasedRecordsAreReadToTheirValues() throws IOException {
        try (ScriptedServer registry = new ScriptedServer()) {
            RegistrySerdes serdes = new RegistrySerdes(Map.of("schema.registry.url", registry.url()));
            int id = 0;
            for (ReleaseFixture fixture : fixtures()) {
                registry.serveSchema("/schemas/ids/" + ++id, fixture.schema().toString());
                assertThat(fixture.records()).as("%s", fixture).hasSizeGreaterThan(1);
                for (JsonNode record : fixture.records()) {
                    ByteArrayOutputStream value = new ByteArrayOutputStream();
                    value.writeBytes(Frame.prefix(id));
                    value.writeBytes(record.get("avro").binaryValue());

                    JsonNode read = AvroJson.toJson(serdes.of(topicOf(fixture).type())
                            .deserializer()
                            .deserialize(fixture.topicName(), value.toByteArray()));

                    assertHolds(JSON.readTree(read.toString()), record.get("value"), fixture.toString());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void todaysSchemaAndTheReleasedOneReadEachOther(ReleaseFixture fixture) throws IOException {
        Schema today = ReleaseFixture.schemaOf(topicOf(fixture));

        assertCanRead(today, fixture.schema());
        assertCanRead(fixture.schema(), today);
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aFieldThatWasAddedComesLastAndNamesItsRelease(ReleaseFixture fixture) throws IOException {
        assertOnlyAppended(ReleaseFixture.schemaOf(topicOf(fixture)), fixture.schema());
    }

    @Test
    void aReleaseIsNeverOverwritten(@TempDir Path release) {
        assertThatThrownBy(() -> ReleaseFixture.addRelease(release)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(release).isEmptyDirectory();
    }

    private static void assertCanRead(Schema reader, Schema writer) {
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
    }

    /** A generated class takes its constructors' arguments, and the positions for {@code get}, from the fields' order. */
    private static void assertOnlyAppended(Schema today, Schema released) {
        switch (released.getType()) {
            case RECORD -> assertFieldsOnlyAppended(today, released);
            case ARRAY -> assertOnlyAppended(today.getElementType(), released.getElementType());
            case MAP -> assertOnlyAppended(today.getValueType(), released.getValueType());
            case UNION ->
                released.getTypes()
                        .forEach(branch -> assertOnlyAppended(
                                today.getTypes().get(today.getIndexNamed(branch.getFullName())), branch));
            default -> assertThat(today.getType()).isEqualTo(released.getType());
        }
    }

    private static void assertFieldsOnlyAppended(Schema today, Schema released) {
        List<Schema.Field> kept = released.getFields();
        assertThat(today.getFields().stream().map(Schema.Field::name))
                .as("the fields of %s", today.getName())
                .startsWith(kept.stream().map(Schema.Field::name).toArray(String[]::new));
        kept.forEach(field -> assertOnlyAppended(today.getField(field.name()).schema(), field.schema()));
        for (Schema.Field added :
                today.getFields().subList(kept.size(), today.getFields().size())) {
            assertThat(added.getProp("since"))
                    .withFailMessage("%s.%s is new; give it \"since\": \"VERSION\"", today.getName(), added.name())
                    .isNotBlank();
        }
    }

    /** Fields that were added since the release are passed over. */
    private static void assertHolds(JsonNode read, JsonNode released, String path) {
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            assertHolds(read.path(field.getKey()), field.getValue(), path + "." + field.getKey()));
        } else if (released.isArray() && read.isArray() && read.size() == released.size()) {
            for (int index = 0; index < released.size(); index++) {
                assertHolds(read.get(index), released.get(index), path + "[" + index + "]");
            }
        } else {
            assertThat((Object) read).as(path).isEqualTo(released);
        }
    }

    private static Topic<?> topicOf(ReleaseFixture fixture) {
        return Topic.all().stream()
                .filter(topic -> topic.name().equals(fixture.topicName()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the topic of " + fixture + " is gone"));
    }
}
