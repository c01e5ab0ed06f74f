package io.roundcast.connectors.follow;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.LogPosition;
import io.roundcast.schemas.topics.CleanupPolicy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The positions of the followers of one name, as Kafka keeps them. */
final class PositionsTopic {
    private static final Logger LOG = LoggerFactory.getLogger(PositionsTopic.class);
    private static final Duration POLL = Duration.ofMillis(50);
    /** Longer than a dead producer's open transaction holds readers up. */
    private static final Duration MAX_STALL = Duration.ofSeconds(45);

    private final Cluster cluster;
    private final String topic;
    private final String keyPrefix;
    private final Serde<LogPosition> serde;
    private boolean cleanupWasChecked;

    PositionsTopic(Cluster cluster, String followerName) {
        this.cluster = cluster;
        this.topic = cluster.nameOf(Topic.POSITIONS);
        this.keyPrefix = followerName + "/";
        this.serde = cluster.serdeOf(Topic.POSITIONS);
    }

    /** The record that saves a position, or with null deletes it. */
    ProducerRecord<byte[], byte[]> record(String id, @Nullable LogPosition position) {
        byte[] value = position == null ? null : serde.serializer().serialize(topic, position);
        return new ProducerRecord<>(topic, (keyPrefix + id).getBytes(StandardCharsets.UTF_8), value);
    }

    /** All that is committed. It waits for open transactions, since commits behind one are hidden until it ends. */
    Collection<LogPosition> readToEnd() {
        return read("read_uncommitted");
    }

    /** What is committed before the first open transaction. */
    Collection<LogPosition> readWithoutWaiting() {
        return read("read_committed");
    }

    private Collection<LogPosition> read(String isolationOfEnd) {
        Map<TopicPartition, Long> ends;
        try (KafkaConsumer<String, byte[]> consumer = consumer(isolationOfEnd)) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            if (partitions.isEmpty()) {
                throw new TimeoutException("there is no topic " + topic);
            }
            ends = consumer.endOffsets(partitions);
        }
        if (!cleanupWasChecked) {
            requireCompaction();
            cleanupWasChecked = true;
        }
        try (KafkaConsumer<String, byte[]> consumer = consumer("read_committed")) {
            consumer.assign(ends.keySet());
            consumer.seekToBeginning(ends.keySet());
            return latestValues(consumer, ends).stream()
                    .map(record -> serde.deserializer().deserialize(topic, record.headers(), record.value()))
                    .toList();
        }
    }

    /** If retention removed a position, its file would be shipped again. */
    private void requireCompaction() {
        int patienceMillis = (int) Shipper.PATIENCE.toMillis();
        Admin admin = Admin.create(cluster.clientConfig(
                Map.of(),
                Map.of(
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, patienceMillis,
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, patienceMillis)));
        try {
            CleanupPolicy.require(admin, TopicConfig.CLEANUP_POLICY_COMPACT, List.of(topic))
                    .forEach(name -> LOG.warn("Cannot check that {} is compacted; grant DescribeConfigs on it", name));
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private Collection<ConsumerRecord<String, byte[]>> latestValues(
            KafkaConsumer<String, byte[]> consumer, Map<TopicPartition, Long> ends) {
        Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
        long progressNanos = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                progressNanos = System.nanoTime();
                if (isOurs(record.key())) {
                    latest.put(record.key(), record);
                }
            }
            if (System.nanoTime() - progressNanos > MAX_STALL.toNanos()) {
                throw new TimeoutException("cannot read " + topic + " to its end");
            }
        }
        latest.values().removeIf(record -> record.value() == null);
        return latest.values();
    }

    private boolean isOurs(@Nullable String key) {
        return key != null && key.startsWith(keyPrefix) && key.indexOf('/', keyPrefix.length()) < 0;
    }

    private KafkaConsumer<String, byte[]> consumer(String isolation) {
        Map<String, Object> config = cluster.clientConfig(
                Map.of(
                        ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) Shipper.PATIENCE.toMillis(),
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis()),
                Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        isolation,
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false,
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest"));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }
}
