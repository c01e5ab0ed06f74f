package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.topics.TopicReader;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    private static final String HOST = "127.0.0.1";

    @TempDir
    Path temp;

    @BeforeAll
    static void quiet() {
        TestCluster.quietKafka();
    }

    @Test
    void recordsAndSchemasSurviveHalfAFormatAndACrashAndComeBackOnAnotherPort() throws Exception {
        Path folder = temp.resolve("running");
        Files.createDirectories(folder.resolve("logs.new"));
        Files.writeString(folder.resolve("logs.new/meta.properties"), "version=");
        Request request = Request.newBuilder().setTime(Instant.EPOCH).build();
        try (TestCluster first = TestCluster.start(folder)) {
            Cluster cluster = first.cluster();
            try (var producer = new KafkaProducer<>(
                    cluster.clientConfig(Map.of(), Map.of()),
                    new StringSerializer(),
                    cluster.serdeOf(Topic.REQUESTS).serializer())) {
                producer.send(new ProducerRecord<>("roundcast.requests", request))
                        .get();
            }
            // The files of a running broker are what a kill would leave.
            copy(folder, temp.resolve("crashed"));
        }

        try (TestCluster second = TestCluster.start(temp.resolve("crashed"));
                var reader = new TopicReader<>(second.cluster(), Topic.REQUESTS)) {
            List<Request> read = new ArrayList<>();
            await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(() -> {
                reader.poll(Duration.ofMillis(100)).forEach(entry -> read.add(entry.value()));
                return reader.caughtUp();
            });
            assertThat(read).containsExactly(request);
        }
    }

    @Test
    void aBusyPortIsRefusedWithItsFlagBeforeAnythingIsWritten() throws IOException {
        try (ServerSocket busy = Ports.reserve(HOST, 0, "--test")) {
            int port = busy.getLocalPort();

            assertThatThrownBy(() -> EmbeddedBroker.start(temp, HOST, port))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("port " + port, "in use", "--kafka-port");
            assertThatThrownBy(() -> EmbeddedRegistry.start(Map.of(), HOST, port))
                    .hasMessageContainingAll("port " + port, "in use", "--registry-port");
            assertThat(temp).isEmptyDirectory();
        }
        assertThatThrownBy(() -> Ports.requireFree(HOST, 70_000, "--http-port"))
                .hasMessageStartingWith("--http-port must be");
    }

    @Test
    void aFolderThatKafkaCannotUseIsRefusedInOneLine() throws IOException {
        Files.createDirectories(temp.resolve("logs"));
        Files.writeString(temp.resolve("logs/meta.properties"), "version=99");

        assertThatThrownBy(() -> EmbeddedBroker.start(temp, HOST, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--data")
                .hasMessageNotContaining("\n");
        assertThatThrownBy(() -> EmbeddedBroker.start(temp.resolve("a,b"), HOST, 0))
                .hasMessageContaining("comma");
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            // Kafka replaces its checkpoints through .tmp files, which may be gone by the time they are copied.
            for (Path path :
                    tree.filter(path -> !path.toString().endsWith(".tmp")).toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
    }
}
