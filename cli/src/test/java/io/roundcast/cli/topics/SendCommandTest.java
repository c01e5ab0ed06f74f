package io.roundcast.cli.topics;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.topics.TopicReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SendCommandTest {
    @TempDir
    Path folder;

    @Test
    void aLineMayFillARecordAndOneThatNoRecordHoldsCostsOnlyItself() throws IOException {
        Path file = folder.resolve("requests");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            String lines = line("a".repeat(1_000_000)) + line("b".repeat(1_100_000)) + "\r\n"
                    + line("ø").strip();
            out.write(lines.getBytes(StandardCharsets.UTF_16));
        }
        StringWriter err = new StringWriter();
        try (TestCluster kafka = TestCluster.start(folder.resolve("kafka"))) {
            int status = new CommandLine(new SendCommand())
                    .setErr(new PrintWriter(err))
                    .execute(
                            "requests",
                            file.toString(),
                            "--bootstrap-servers",
                            kafka.bootstrapServers(),
                            "--schema-registry",
                            kafka.registryUrl());

            assertThat(status).isEqualTo(2);
            assertThat(err.toString()).contains(":2: the event is over the limit of a Kafka record", "Sent 2 records");
            assertThat(targetsOn(kafka.cluster())).containsExactly("a".repeat(1_000_000), "ø");
        }
    }

    private static String line(String target) {
        return "{\"time\": 0, \"target\": \"" + target + "\"}\r\n";
    }

    private static List<String> targetsOn(Cluster cluster) {
        List<String> targets = new ArrayList<>();
        try (TopicReader<Request> reader = new TopicReader<>(cluster, Topic.REQUESTS)) {
            while (!reader.caughtUp()) {
                reader.poll(Duration.ofMillis(100))
                        .forEach(entry -> targets.add(entry.value().getTarget()));
            }
        }
        return targets;
    }
}
