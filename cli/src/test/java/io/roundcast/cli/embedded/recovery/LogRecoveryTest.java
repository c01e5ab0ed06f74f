package io.roundcast.cli.embedded.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.embedded.EmbeddedBroker;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small pipeline copies its input to two changelogs, a record in each transaction. Then the logs are torn. */
class LogRecoveryTest {
    private static final TopicPartition INPUT = new TopicPartition("input", 0);
    private static final List<String> OUTPUTS = List.of("a-changelog", "b-changelog");
    private static final int RECORDS = 6;

    @TempDir
    static Path original;

    @TempDir
    Path folder;

    @BeforeAll
    static void runThePipeline() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(original, "127.0.0.1", 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            admin.createTopics(Stream.concat(Stream.of(INPUT.topic()), OUTPUTS.stream())
                            .map(topic -> new NewTopic(topic, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            send(broker, 0, RECORDS);
            process(broker);
        }
    }

    @Test
    void wholeLogsAreLeftAlone() throws IOException {
        copyAsAfterACrash();
        assertThat(LogRecovery.repair(folder.resolve("logs"))).isEmpty();
    }

    @Test
    void aCommitThatAKillCutShortIsCompletedBeforeTheBrokerStarts() throws Exception {
        copyAsAfterACrash();
        Files.delete(folder.resolve("logs/replication-offset-checkpoint"));
        Path marked = folder.resolve("logs/a-changelog-0/" + "0".repeat(20) + ".log");
        long whole = Files.size(marked);
        cut("a-changelog-0", Segment.MARKER_BYTES);
        List<Integer> batches = new ArrayList<>();
        new Segment(folder.resolve("logs/__transaction_state-0/" + "0".repeat(20) + ".log"))
                .read(true, (batch, position) -> batches.add(batch.sizeInBytes()));
        cut("__transaction_state-0", batches.get(batches.size() - 1));

        assertThat(LogRecovery.repair(folder.resolve("logs"))).isEmpty();
        assertThat(marked).hasSize(whole);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, "127.0.0.1", 0)) {
            send(broker, RECORDS, RECORDS + 1);
            process(broker);
            OUTPUTS.forEach(topic -> assertThat(read(broker, topic, 0)).isEqualTo(numbers(0, RECORDS + 1)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a-changelog-0, 78, true, false",
        "a-changelog-0, 10, false, false",
        "a-changelog-0, 78, false, true",
        "b-changelog-0, 400, true, true",
        "__consumer_offsets-0, 500, false, true",
        "__transaction_state-0, 1500, false, true"
    })
    void everyRecordCountsOnceAfterATornTail(String partition, int bytes, boolean checkpointed, boolean undoes)
            throws Exception {
        copyAsAfterACrash();
        if (!checkpointed) {
            Files.delete(folder.resolve("logs/replication-offset-checkpoint"));
        }
        cut(partition, bytes);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, "127.0.0.1", 0)) {
            String report = broker.repair().orElseThrow();
            assertThat(report).contains(partition, "power cut", "Nothing is lost");
            assertThat(report.contains("undone")).isEqualTo(undoes);
            send(broker, RECORDS, RECORDS + 1);
            process(broker);
            OUTPUTS.forEach(topic -> assertThat(read(broker, topic, 0)).isEqualTo(numbers(0, RECORDS + 1)));
        }
        assertThat(LogRecovery.repair(folder.resolve("logs"))).isEmpty();
    }

    @Test
    void noTopicIsLostWithTheTailOfTheControllersLog() throws Exception {
        copyAsAfterACrash();
        cut("__cluster_metadata-0", 1200);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, "127.0.0.1", 0)) {
            assertThat(broker.repair().orElseThrow()).contains("__cluster_metadata-0", "restored");
            process(broker);
            OUTPUTS.forEach(topic -> assertThat(read(broker, topic, 0)).isEqualTo(numbers(0, RECORDS)));
        }
    }

    @Test
    void lostInputIsReportedAndNewInputIsNotPassedOver() throws Exception {
        copyAsAfterACrash();
        Files.delete(folder.resolve("logs/replication-offset-checkpoint"));
        cut("input-0", 138);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, "127.0.0.1", 0)) {
            assertThat(broker.repair().orElseThrow()).contains("sent to input since", "may be lost");
            send(broker, RECORDS, RECORDS + 3);
            process(broker);
            assertThat(read(broker, "a-changelog", 0)).isEqualTo(numbers(0, RECORDS + 3));
        }
    }

    @Test
    void aLossBehindCompactionIsReportedAndLeavesNoHalfTransaction() throws Exception {
        copyAsAfterACrash();
        Files.writeString(folder.resolve("logs/cleaner-offset-checkpoint"), "0\n1\nb-changelog 0 12\n");
        cut("a-changelog-0", 100);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, "127.0.0.1", 0)) {
            assertThat(broker.repair().orElseThrow()).contains("a-changelog-0 lost is too old to be undone");
            assertThat(read(broker, "a-changelog", 0)).isEqualTo(numbers(0, RECORDS - 1));
            assertThat(read(broker, "b-changelog", 0)).isEqualTo(numbers(0, RECORDS));
        }
    }

    private void copyAsAfterACrash() throws IOException {
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(original.relativize(file)));
            }
        }
        Files.delete(folder.resolve("logs/.kafka_cleanshutdown"));
        Files.delete(folder.resolve("logs/recovery-point-offset-checkpoint"));
    }

    private void cut(String partition, int bytes) throws IOException {
        Path segment = folder.resolve("logs/" + partition + "/" + "0".repeat(20) + ".log");
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.WRITE)) {
            file.truncate(file.size() - bytes);
        }
    }

    private static List<String> numbers(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).toList();
    }

    private static void send(EmbeddedBroker broker, int from, int to) throws Exception {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer())) {
            for (String number : numbers(from, to)) {
                producer.send(new ProducerRecord<>(INPUT.topic(), number)).get();
            }
        }
    }

    private static void process(EmbeddedBroker broker) throws Exception {
        try (var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", "pipeline"),
                        new StringSerializer(),
                        new StringSerializer());
                var consumer = consumer(broker)) {
            producer.initTransactions();
            OffsetAndMetadata committed = consumer.committed(Set.of(INPUT)).get(INPUT);
            long offset = committed == null ? 0 : committed.offset();
            for (String number : read(broker, INPUT.topic(), offset)) {
                producer.beginTransaction();
                for (String topic : OUTPUTS) {
                    producer.send(new ProducerRecord<>(topic, number)).get();
                }
                producer.sendOffsetsToTransaction(
                        Map.of(INPUT, new OffsetAndMetadata(++offset)), consumer.groupMetadata());
                producer.commitTransaction();
            }
            // This returns once the last transaction's markers have been written.
            assertThat(consumer.committed(Set.of(INPUT)).get(INPUT).offset()).isEqualTo(offset);
        }
    }

    /** Returns only if no transaction is left open. */
    private static List<String> read(EmbeddedBroker broker, String topic, long from) {
        TopicPartition partition = new TopicPartition(topic, 0);
        List<String> values = new ArrayList<>();
        try (var consumer = consumer(broker);
                var uncommitted = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers()),
                        new StringDeserializer(),
                        new StringDeserializer())) {
            long end = uncommitted.endOffsets(Set.of(partition)).get(partition);
            consumer.assign(Set.of(partition));
            consumer.seek(partition, from);
            await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> values.add(record.value()));
                return consumer.position(partition) >= end;
            });
        }
        return values;
    }

    private static KafkaConsumer<String, String> consumer(EmbeddedBroker broker) {
        return new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        broker.bootstrapServers(),
                        "group.id",
                        "pipeline",
                        "enable.auto.commit",
                        false,
                        "fetch.max.wait.ms",
                        20,
                        "isolation.level",
                        "read_committed"),
                new StringDeserializer(),
                new StringDeserializer());
    }
}
