package io.roundcast.connectors.logtopics;

import io.roundcast.connectors.follow.Entry;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** One stay in the consumer group. It reads ahead of the commits, so after any fault it is closed, and another joins. */
final class Member implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration PATIENCE_TO_LEAVE = Duration.ofSeconds(2);
    private static final int MAX_WEIGHT_BYTES = 4 << 20;

    /** What some records became, and the offsets after them. */
    record Haul(List<Entry> entries, Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {}

    private final LogTopics topics;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, PartitionLines> readers = new HashMap<>();
    private Iterator<ConsumerRecord<byte[], byte[]>> unread = Collections.emptyIterator();
    private boolean assigned;

    Member(Cluster cluster, LogTopics topics) {
        this.topics = topics;
        this.consumer = new KafkaConsumer<>(config(cluster), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(topics.names(), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                partitions.forEach(readers::remove);
                assigned = false;
            }

            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                assigned = true;
            }
        });
    }

    /** Where each partition's committed records end now. */
    Map<TopicPartition, Long> ends() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topics.names()) {
            List<PartitionInfo> found = consumer.partitionsFor(topic, PATIENCE);
            if (found.isEmpty()) {
                throw new BadInputException(topics.get(topic).pattern()
                        + ": the cluster has no such topic; check the name, or create it or start its shipper first");
            }
            found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
        return consumer.endOffsets(partitions, PATIENCE);
    }

    /** Whether this member has been given its share, and has handed over all of it up to these offsets. */
    boolean hasReached(Map<TopicPartition, Long> ends) {
        return assigned
                && !unread.hasNext()
                && consumer.assignment().stream()
                        .allMatch(partition ->
                                consumer.position(partition, PATIENCE) >= ends.getOrDefault(partition, 0L));
    }

    /** The next records, which must be committed before more are taken. */
    Haul take() {
        if (!unread.hasNext()) {
            unread = consumer.poll(POLL).iterator();
        }
        List<Entry> entries = new ArrayList<>();
        Map<TopicPartition, ConsumerRecord<byte[], byte[]>> last = new HashMap<>();
        long weightBytes = 0;
        while (unread.hasNext() && weightBytes < MAX_WEIGHT_BYTES) {
            ConsumerRecord<byte[], byte[]> record = unread.next();
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            last.put(partition, record);
            for (Entry entry : readerOf(partition)
                    .read(record.offset(), Objects.requireNonNullElse(record.value(), new byte[0]))) {
                entries.add(entry);
                weightBytes += entry.weightBytes();
            }
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        last.forEach((partition, record) -> {
            PartitionLines reader = readerOf(partition);
            long offset = reader.resumeOffset();
            Optional<Integer> epoch = offset > record.offset() ? record.leaderEpoch() : Optional.empty();
            offsets.put(partition, new OffsetAndMetadata(offset, epoch, reader.note()));
        });
        return new Haul(entries, offsets, consumer.groupMetadata());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(PATIENCE_TO_LEAVE));
    }

    private PartitionLines readerOf(TopicPartition partition) {
        return readers.computeIfAbsent(partition, unused -> {
            OffsetAndMetadata saved =
                    consumer.committed(Set.of(partition), PATIENCE).get(partition);
            return new PartitionLines(
                    partition.topic() + "/" + partition.partition(),
                    topics.get(partition.topic()),
                    saved == null ? "" : saved.metadata());
        });
    }

    private static Map<String, Object> config(Cluster cluster) {
        Map<String, Object> config = cluster.clientConfig(
                Map.of(
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
                        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000,
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000,
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG, MAX_WEIGHT_BYTES,
                        // The broker gathers a trickle, so that each line is not a transaction of its own.
                        ConsumerConfig.FETCH_MIN_BYTES_CONFIG, 64 << 10,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        cluster.topicPrefix() + "log-topics",
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        "read_committed",
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false));
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        return config;
    }
}
