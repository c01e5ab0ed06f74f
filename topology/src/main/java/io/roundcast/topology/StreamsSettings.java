package io.roundcast.topology;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.topics.TopicSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;

/**
 * Where and how this instance runs the pipelines.
 *
 * @param folder holds the instance's identity and a copy of its state; all of it can be rebuilt from Kafka
 * @param partitions of the internal topics, where they do not exist yet
 */
public record StreamsSettings(Path folder, int partitions, Optional<Short> replicationFactor) {
    private static final String CLASSIC = "classic";

    /** Also the consumer group, and the start of the internal topics' names. */
    public static String applicationId(Cluster cluster) {
        String stem = cluster.topicPrefix().replaceAll("[._-]+$", "");
        return cluster.properties()
                .getOrDefault(StreamsConfig.APPLICATION_ID_CONFIG, stem.isEmpty() ? "roundcast" : stem);
    }

    public StreamsConfig config(Cluster cluster) throws IOException {
        Map<String, Object> defaults = new HashMap<>();
        String protocol = cluster.properties()
                .getOrDefault(StreamsConfig.GROUP_PROTOCOL_CONFIG, CLASSIC)
                .strip()
                .toLowerCase(Locale.ROOT);
        // Under the streams protocol the brokers decide all of this, and those before Kafka 4.4 refuse a static member.
        if (protocol.equals(CLASSIC)) {
            // A static member takes its tasks back at once after a restart, without waiting for its old session to end.
            defaults.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId());
            defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
            defaults.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
            // An added instance first copies the state that it is to take. By default two tasks move every ten minutes.
            defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
            defaults.put(StreamsConfig.MAX_WARMUP_REPLICAS_CONFIG, 2 * partitions);
        }
        // A backlog is fetched in small parts, so that the later stages get their turn and plans keep coming.
        defaults.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10);
        // While a fetch waits on idle partitions, none goes to that broker for the busy ones.
        defaults.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        // A partition takes one batch in each round of replication. With small ones, a burst of plans outlasts the
        // transaction.
        defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        // Parcels are batches already, and what lingers has to be waited for at the commit.
        defaults.put(ProducerConfig.LINGER_MS_CONFIG, 5);
        // Each of the three stages adds up to this much delay, and combines what comes meanwhile.
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 200);
        // No pipeline minds the order between its inputs, so a task never waits for an empty one.
        defaults.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);

        defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDb.class);
        defaults.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        // InternalTopics creates the topics. These are for one that Kafka Streams has to create again while it runs.
        replicationFactor.ifPresent(factor -> defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) factor));
        TopicSetup.majorityOf(replicationFactor)
                .forEach((key, value) -> defaults.put(StreamsConfig.topicPrefix(key), value));
        Map<String, Object> config = cluster.clientConfig(
                defaults,
                Map.of(
                        StreamsConfig.APPLICATION_ID_CONFIG,
                        applicationId(cluster),
                        StreamsConfig.GROUP_PROTOCOL_CONFIG,
                        protocol,
                        StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
                        StreamsConfig.EXACTLY_ONCE_V2,
                        StreamsConfig.STATE_DIR_CONFIG,
                        folder.toString(),
                        // Event time travels in the values; a producer's record timestamps are not trusted.
                        StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG,
                        WallclockTimestampExtractor.class));
        try {
            return new StreamsConfig(config);
        } catch (ConfigException bad) {
            throw new BadInputException("kafka.properties: " + bad.getMessage(), bad);
        }
    }

    private String instanceId() throws IOException {
        Path file = Files.createDirectories(folder).resolve("instance-id");
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, UUID.randomUUID().toString());
        }
        return Files.readString(file).strip();
    }
}
