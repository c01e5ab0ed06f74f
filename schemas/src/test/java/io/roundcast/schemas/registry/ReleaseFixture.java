package io.roundcast.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * A topic as one release wrote it. TOPIC.avsc is the schema without its docs, and each line of TOPIC.jsonl is a record:
 * its {@code value} as plain JSON, and its {@code avro} bytes in base64.
 */
record ReleaseFixture(Path release, String topicName) {
    static final Path RELEASES = Path.of("src/test/resources/releases");

    private static final ObjectMapper JSON = new ObjectMapper();

    static List<ReleaseFixture> all() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASES)) {
            return files.filter(file -> file.toString().endsWith(".avsc"))
                    .sorted()
                    .map(file -> new ReleaseFixture(
                            file.getParent(), file.getFileName().toString().replace(".avsc", "")))
                    .toList();
        }
    }

    /** Writes today's fixture of every topic into a new folder. It fails if the folder is there already. */
    static void addRelease(Path release) throws IOException {
        Files.createDirectory(release);
        for (Topic<?> topic : Topic.all()) {
            new ReleaseFixture(release, topic.name()).write(topic);
        }
    }

    static Schema schemaOf(Topic<?> topic) {
        return SpecificData.getForClass(topic.type()).getSchema(topic.type());
    }

    private void write(Topic<?> topic) throws IOException {
        Schema schema = schemaOf(topic);
        JsonNode tree = JSON.readTree(PortableSchema.textOf(schema));
        tree.findParents("doc").forEach(ReleaseFixture::dropDocs);
        Files.writeString(file(".avsc"), tree.toString().replace("{\"name\"", "\n  {\"name\"") + "\n");
        List<String> lines = new ArrayList<>();
        for (JsonNode value : SampleValues.of(schema)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new SpecificDatumWriter<>(schema, SpecificData.getForClass(topic.type()))
                    .write(
                            AvroJson.fromJson(value, topic.type()),
                            EncoderFactory.get().directBinaryEncoder(bytes, null));
            ObjectNode line = JSON.createObjectNode().set("value", value);
            lines.add(line.put("avro", bytes.toByteArray()).toString());
        }
        Files.writeString(file(".jsonl"), String.join("\n", lines) + "\n");
    }

    private static void dropDocs(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("doc");
        }
        node.forEach(ReleaseFixture::dropDocs);
    }

    Schema schema() throws IOException {
        return new Schema.Parser().parse(Files.readString(file(".avsc")));
    }

    List<JsonNode> records() throws IOException {
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readString(file(".jsonl")))
                .readAll();
    }

    private Path file(String extension) {
        return release.resolve(topicName + extension);
    }

    @Override
    public String toString() {
        return release.getFileName() + "/" + topicName;
    }
}
