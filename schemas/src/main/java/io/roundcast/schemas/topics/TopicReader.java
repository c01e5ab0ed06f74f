package io.roundcast.schemas.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed records of topics from their beginning, in every partition, without a consumer group. It waits
 * for a topic that does not exist yet, and through an outage of Kafka or the registry, and skips nothing.
 *
 * <p>One thread polls and closes; any may call {@link #wakeup} and {@link #caughtUp}.
 *
 * @param <T> the type of the values
 */
public final class TopicReader<T extends SpecificRecord> implements AutoCloseable {
    // A look-up that times out starts afresh, so it cannot share the caller's timeout, which may be tiny.
    private static final Duration LOOKUP_PATIENCE = Duration.ofSeconds(2);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(200);

    /**
     * One record. With neither a value nor a fault it is a tombstone.
     *
     * @param fault why the value cannot be decoded, if it cannot
     */
    public record Entry<T>(
            int partition,
            long offset,
            @Nullable String key,
            @Nullable T value,
            @Nullable String fault) {}

    private final Map<String, Object> config;
    private final Map<String, Deserializer<? extends T>> deserializers = new HashMap<>();
    private final Deque<ConsumerRecord<byte[], byte[]>> undecoded = new ArrayDeque<>();
    private final Semaphore wakeups = new Semaphore(0);
    private volatile @Nullable Consumer<byte[], byte[]> consumer;
    private @Nullable Map<TopicPartition, Long> unreachedEnds;
    private volatile boolean caughtUp;

    /** Makes no call to Kafka or the registry. */
    public TopicReader(Cluster cluster, Topic<T> topic) {
        this(cluster, List.of(topic));
    }

    /** Reads several topics with one consumer, once all of them exist. */
    public TopicReader(Cluster cluster, List<? extends Topic<? extends T>> topics) {
        for (Topic<? extends T> topic : topics) {
            deserializers.put(cluster.nameOf(topic), cluster.serdeOf(topic).deserializer());
        }
        this.config = cluster.clientConfig(
                Map.of(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5000),
                Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        "read_committed",
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    }

    /**
     * The next records, or none if none came in time. In an outage it may return a few seconds late.
     *
     * @throws io.roundcast.schemas.BadInputException if Kafka refuses the properties, the login or the topic
     */
    public List<Entry<T>> poll(Duration timeout) {
        if (wakeups.drainPermits() > 0) {
            return List.of();
        }
        if (undecoded.isEmpty() && !fetch(timeout)) {
            pause(timeout);
            return List.of();
        }
        List<Entry<T>> entries = decode();
        if (!undecoded.isEmpty() && entries.isEmpty()) {
            pause(timeout);
        } else if (undecoded.isEmpty() && unreachedEnds != null && unreachedEnds.isEmpty()) {
            caughtUp = true;
        }
        return entries;
    }

    /** Whether {@link #poll} has returned all that was committed when it first reached the topics. */
    public boolean caughtUp() {
        return caughtUp;
    }

    /** Makes the current or the next {@link #poll} return early. */
    public void wakeup() {
        wakeups.release();
        Consumer<byte[], byte[]> current = consumer;
        if (current != null) {
            current.wakeup();
        }
    }

    @Override
    public void close() {
        Consumer<byte[], byte[]> current = consumer;
        if (current != null) {
            // There are no offsets to commit, and no reason to wait for a fetch in flight.
            current.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Returns false if Kafka or a topic is not there. */
    private boolean fetch(Duration timeout) {
        try {
            Consumer<byte[], byte[]> source = connect();
            if (source == null || !assignPartitions(source)) {
                return false;
            }
            if (unreachedEnds == null) {
                unreachedEnds = new HashMap<>(source.endOffsets(source.assignment(), LOOKUP_PATIENCE));
            }
            Map<TopicPartition, Long> ends = unreachedEnds;
            // While catching up, the rest may be only transaction markers, for which a poll would wait in vain.
            source.poll(caughtUp ? timeout : shorter(timeout, RETRY_PAUSE)).forEach(undecoded::add);
            ends.entrySet().removeIf(end -> hasReached(source, end.getKey(), end.getValue()));
            return true;
        } catch (WakeupException woken) {
            wakeups.drainPermits();
            return true;
        } catch (RetriableException away) {
            return false;
        } catch (AuthenticationException | AuthorizationException | InvalidTopicException refusal) {
            throw KafkaFaults.explain(servers(), refusal);
        }
    }

    private @Nullable Consumer<byte[], byte[]> connect() {
        if (consumer == null) {
            try {
                consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            } catch (KafkaException fault) {
                if (!KafkaFaults.isUnresolved(fault)) {
                    throw KafkaFaults.explain(servers(), fault);
                }
            }
            if (wakeups.availablePermits() > 0) {
                throw new WakeupException();
            }
        }
        return consumer;
    }

    /** Once the topics are known this reads the consumer's own metadata, which it refreshes every few seconds. */
    private boolean assignPartitions(Consumer<byte[], byte[]> source) {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : deserializers.keySet()) {
            List<PartitionInfo> found = source.partitionsFor(topic, LOOKUP_PATIENCE);
            if (found.isEmpty()) {
                return false;
            }
            found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
        if (partitions.size() > source.assignment().size()) {
            source.assign(partitions);
        }
        return true;
    }

    private static boolean hasReached(Consumer<byte[], byte[]> source, TopicPartition partition, long end) {
        try {
            return end == 0 || source.position(partition, Duration.ZERO) >= end;
        } catch (RetriableException noPositionYet) {
            return false;
        }
    }

    /** Stops at the first record for which the registry is away, and keeps that one and the rest. */
    private List<Entry<T>> decode() {
        List<Entry<T>> entries = new ArrayList<>(undecoded.size());
        while (!undecoded.isEmpty()) {
            try {
                entries.add(decode(undecoded.getFirst()));
            } catch (RegistryUnavailableException away) {
                break;
            }
            undecoded.removeFirst();
        }
        return entries;
    }

    private Entry<T> decode(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        Deserializer<? extends T> deserializer = Objects.requireNonNull(deserializers.get(record.topic()));
        try {
            T value = record.value() == null
                    ? null
                    : deserializer.deserialize(record.topic(), record.headers(), record.value());
            return new Entry<>(record.partition(), record.offset(), key, value, null);
        } catch (SerializationException fault) {
            return new Entry<>(record.partition(), record.offset(), key, null, String.valueOf(fault.getMessage()));
        }
    }

    private void pause(Duration timeout) {
        try {
            if (wakeups.tryAcquire(shorter(timeout, RETRY_PAUSE).toNanos(), TimeUnit.NANOSECONDS)) {
                wakeups.drainPermits();
            }
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }

    private String servers() {
        return String.valueOf(config.get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG));
    }
}
