package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicsCommandTest {
    @Test
    void theManualListsEveryInternalTopic() throws IOException {
        List<String> internal = Invocation.of("topics", "--json").json().get("topics").findValuesAsText("name").stream()
                .filter(name -> name.startsWith("roundcast-"))
                .toList();

        assertThat(internal).hasSize(9);
        assertThat(Files.readString(Path.of("../docs/topics.md"))).contains(internal);
    }

    @Test
    void everyTopicFollowsTheConfiguration(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("roundcast.yaml"), """
                kafka: {bootstrapServers: 'localhost:1', topicPrefix: tv., partitions: 6, replicationFactor: 3}
                registry: {url: 'http://localhost:1'}
                """);

        JsonNode topics = Invocation.of("topics", "--json", "--no-tuning", "--config", file)
                .json()
                .get("topics");

        assertThat(topics).hasSize(28).allSatisfy(topic -> {
            assertThat(topic.get("name").asText()).startsWith("tv");
            assertThat(topic.get("partitions").asInt()).isEqualTo(6);
            assertThat(topic.get("replicationFactor").asInt()).isEqualTo(3);
            assertThat(topic.get("needed").get("min.insync.replicas").asText()).isEqualTo("2");
            assertThat(topic.get("tuning")).isEmpty();
        });
    }

    @Test
    void aCommandOnOneTopicNeedsOneRight() {
        Invocation printed = Invocation.of(
                "topics",
                "tail",
                "--topic",
                "cycles",
                "--commands",
                "--no-tuning",
                "--principal",
                "User:CN=Ann O'Neil");

        assertThat(printed.out().lines())
                .containsExactly(
                        "kafka-topics --bootstrap-server 127.0.0.1:9092 --create --if-not-exists --topic roundcast.cycles"
                                + " --partitions 2 --config cleanup.policy=compact",
                        "kafka-acls --bootstrap-server 127.0.0.1:9092 --add --allow-principal 'User:CN=Ann O'\\''Neil'"
                                + " --operation Read --topic roundcast.cycles --resource-pattern-type literal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            topics plan                | name run, ship, transmit, send or tail
            topics send --topic cycles | is not a topic that this command takes
            topics --principal ann     | such as User:roundcast
            topics --json --commands   | give one
            """)
    void aMistakeIsRefusedInOneLine(String words, String remedy) {
        Invocation refused = Invocation.of((Object[]) words.split(" ", -1));

        assertThat(refused.err()).hasLineCount(1).contains(remedy);
        assertThat(refused.status()).isEqualTo(2);
    }
}
