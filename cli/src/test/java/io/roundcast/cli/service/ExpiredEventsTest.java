package io.roundcast.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpiredEventsTest {
    private static TestCluster servers;

    @TempDir
    Path folder;

    private final String group = UUID.randomUUID().toString();
    private final Parts parts = new Parts();
    private final Cluster cluster = servers.withTopics(group + ".", 1);
    private final TopicPartition partition = new TopicPartition(cluster.nameOf(Topic.REQUESTS), 0);
    private final Admin admin = parts.add(Admin.create(cluster.clientConfig(Map.of(), Map.of())));
    private MeterRegistry meters = new SimpleMeterRegistry();
    private @Nullable ExpiredEvents events;

    @BeforeAll
    static void startServers(@TempDir Path data) {
        servers = TestCluster.start(data);
    }

    @AfterAll
    static void stopServers() {
        servers.close();
    }

    @BeforeEach
    void writeRecords() throws Exception {
        write(10);
    }

    @AfterEach
    void close() {
        parts.close();
    }

    @Test
    void whatWasDeletedBeforeANewGroupStartedIsNoLoss() throws Exception {
        deleteBefore(6);
        assertThat(start()).isZero();
        commit(10);
        assertThat(check()).isZero();
    }

    @Test
    void whatIsReadBeforeItIsDeletedIsNoLoss() throws Exception {
        commit(10);
        assertThat(start()).isZero();
        write(5);
        assertThat(check()).isZero();
        commit(15);
        deleteBefore(15);
        assertThat(check()).isZero();
    }

    @Test
    void aLossDuringAStopIsCountedOnce() throws Exception {
        commit(3);
        deleteBefore(8);
        assertThat(start()).isEqualTo(5);
        assertThat(check()).isEqualTo(5);
        assertThat(start()).isZero();
    }

    @Test
    void aLossIsFoundThoughTheConsumerHasSkippedItAndCommitted() throws Exception {
        commit(3);
        assertThat(start()).isZero();
        deleteBefore(8);
        commit(10);
        assertThat(check()).isEqualTo(5);
    }

    @Test
    void aLossIsFoundThoughKafkaHasForgottenTheGroup() throws Exception {
        commit(3);
        assertThat(start()).isZero();
        admin.deleteConsumerGroups(List.of(group)).all().get();
        deleteBefore(10);
        assertThat(start()).isEqualTo(7);
    }

    @Test
    void aLossIsFoundOnAPartitionWithoutACommit() throws Exception {
        assertThat(start()).isZero();
        deleteBefore(1);
        assertThat(start()).isEqualTo(1);
    }

    /** The count after the first check of a new process. */
    private double start() {
        meters = new SimpleMeterRegistry();
        events = parts.add(
                new ExpiredEvents(cluster, group, List.of(partition.topic()), folder.resolve("offsets"), meters));
        return check();
    }

    private double check() {
        Objects.requireNonNull(events).check();
        return meters.get("roundcast.expired.events")
                .tag("topic", partition.topic())
                .counter()
                .count();
    }

    private void write(int records) throws Exception {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(), Map.of()), new StringSerializer(), new StringSerializer())) {
            for (int sent = 0; sent < records; sent++) {
                producer.send(new ProducerRecord<>(partition.topic(), "event")).get();
            }
        }
    }

    private void commit(long offset) throws Exception {
        admin.alterConsumerGroupOffsets(group, Map.of(partition, new OffsetAndMetadata(offset)))
                .all()
                .get();
    }

    private void deleteBefore(long offset) throws Exception {
        admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(offset)))
                .all()
                .get();
    }
}
