package io.roundcast.cli.embedded;

import io.roundcast.schemas.topics.CleanupPolicy;
import io.roundcast.schemas.topics.TopicSetup;
import io.roundcast.schemas.topics.TopicSpec;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The compacted topic that holds the embedded registry's entries. Not thread-safe; faults are Kafka's own. */
final class SchemaLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaLog.class);
    static final String TOPIC = "_roundcast_schemas";
    static final Duration START_PATIENCE = Duration.ofSeconds(12);
    private static final TopicPartition PARTITION = new TopicPartition(TOPIC, 0);
    private static final int WRITE_PATIENCE_MILLIS = 5000;

    private final Map<String, Object> properties;
    private final Consumer<String, String> consumer;
    private @Nullable Producer<String, String> producer;

    /** Creates the topic if it is missing. */
    SchemaLog(Map<String, String> kafkaProperties, Optional<Short> replicationFactor) {
        properties = new HashMap<>(kafkaProperties);
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        properties.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
        properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        properties.putIfAbsent(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        consumer = new KafkaConsumer<>(
                with(Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false,
                        // A fetch that waits for more would hold up the next request on its connection.
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        10)),
                new StringDeserializer(),
                new StringDeserializer());
        try {
            if (consumer.partitionsFor(TOPIC, START_PATIENCE).isEmpty()) {
                TopicSetup.ensure(kafkaProperties, List.of(spec(replicationFactor)));
            } else {
                requireCompaction();
            }
            consumer.assign(List.of(PARTITION));
        } catch (RuntimeException fault) {
            close();
            throw fault;
        }
    }

    static TopicSpec spec(Optional<Short> replicationFactor) {
        return new TopicSpec(
                TOPIC,
                1,
                replicationFactor,
                Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT),
                // Records outlive a power cut only if their schemas do. A cluster that forbids this relies on replicas.
                Map.of(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1"));
    }

    /** Hands over the key and value of every entry written since the last call, by anyone. */
    void readNew(Duration patience, BiConsumer<String, @Nullable String> reader) {
        long deadline = System.nanoTime() + patience.toNanos();
        long end = Objects.requireNonNull(
                consumer.endOffsets(List.of(PARTITION), patience).get(PARTITION));
        while (consumer.position(PARTITION, patience) < end) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("reading " + TOPIC + " took too long");
            }
            for (ConsumerRecord<String, String> entry : consumer.poll(Duration.ofMillis(100))) {
                reader.accept(String.valueOf(entry.key()), entry.value());
            }
        }
    }

    /** Returns once Kafka has the entry. A null value removes the key. */
    void write(String key, @Nullable String value) {
        if (producer == null) {
            producer = new KafkaProducer<>(
                    with(Map.of(
                            // An entry written twice does no harm, and a producer id takes time to get.
                            ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                            false,
                            ProducerConfig.ACKS_CONFIG,
                            "all",
                            ProducerConfig.LINGER_MS_CONFIG,
                            0,
                            ProducerConfig.MAX_BLOCK_MS_CONFIG,
                            WRITE_PATIENCE_MILLIS,
                            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                            WRITE_PATIENCE_MILLIS,
                            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                            WRITE_PATIENCE_MILLIS)),
                    new StringSerializer(),
                    new StringSerializer());
        }
        try {
            producer.send(new ProducerRecord<>(TOPIC, PARTITION.partition(), key, value))
                    .get();
        } catch (ExecutionException fault) {
            throw new KafkaException(fault.getCause());
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }

    private void requireCompaction() {
        int patienceMillis = (int) START_PATIENCE.toMillis();
        try (Admin admin = Admin.create(with(Map.of(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, patienceMillis,
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, patienceMillis)))) {
            CleanupPolicy.require(admin, TopicConfig.CLEANUP_POLICY_COMPACT, List.of(TOPIC))
                    .forEach(name -> LOG.warn("Cannot check that {} is compacted; grant DescribeConfigs on it", name));
        }
    }

    private Map<String, Object> with(Map<String, Object> required) {
        Map<String, Object> config = new HashMap<>(properties);
        config.putAll(required);
        return config;
    }
}
