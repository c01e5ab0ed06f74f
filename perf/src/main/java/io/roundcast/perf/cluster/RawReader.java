package io.roundcast.perf.cluster;

import io.roundcast.schemas.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads what partitions hold between two offsets, undecoded and whether committed or not. */
public final class RawReader implements AutoCloseable {
    private static final Duration MAX_WAIT = Duration.ofMinutes(1);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final KafkaConsumer<byte[], byte[]> consumer;

    public RawReader(Cluster cluster) {
        consumer = new KafkaConsumer<>(
                cluster.clientConfig(
                        Map.of(),
                        Map.of(
                                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                                "earliest",
                                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                                (int) POLL_INTERVAL.toMillis())),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    public List<TopicPartition> partitionsOf(String topic) {
        return consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }

    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return consumer.endOffsets(partitions);
    }

    /** The records from each partition's offset in {@code from} to just before its offset in {@code to}. */
    public List<ConsumerRecord<byte[], byte[]>> read(Map<TopicPartition, Long> from, Map<TopicPartition, Long> to) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        from.forEach((partition, start) -> {
            long end = Objects.requireNonNull(to.get(partition));
            consumer.assign(List.of(partition));
            consumer.seek(partition, start);
            for (Stopwatch reading = new Stopwatch(); start < end && consumer.position(partition) < end; ) {
                Violation.unless(!reading.hasPassed(MAX_WAIT), partition + " cannot be read up to offset " + end);
                consumer.poll(POLL_INTERVAL).records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(records::add);
            }
        });
        return records;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
