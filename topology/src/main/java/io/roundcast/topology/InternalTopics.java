package io.roundcast.topology;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.topics.CleanupPolicy;
import io.roundcast.schemas.topics.KafkaFaults;
import io.roundcast.schemas.topics.TopicSetup;
import io.roundcast.schemas.topics.TopicSpec;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.pipeline.BeforeCommit;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Wire;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The changelogs and repartition topics that Kafka Streams uses for the pipelines. They are created here, because Kafka
 * Streams has no fallback under a topic policy, and does not check the settings of a topic that exists.
 */
public final class InternalTopics {
    private static final Logger LOG = LoggerFactory.getLogger(InternalTopics.class);
    private static final String CHANGELOG = "-changelog";
    private static final String SEE_TOPICS = "'roundcast topics' lists the topics and rights that are needed";

    /** Small segments let compaction keep the changelogs short, and so keep restoring quick. */
    private static final int SEGMENT_BYTES = 8 << 20;

    private InternalTopics() {}

    /** How the internal topics are created. Makes no call to Kafka. */
    public static List<TopicSpec> specsOf(
            Cluster cluster, int partitions, Optional<Short> replicationFactor, List<Area> areas) {
        Plumbing plumbing = new Plumbing(
                new StreamsBuilder(),
                new Wire(cluster, () -> true),
                partitions,
                pipeline -> Runnable::run,
                new SimpleMeterRegistry());
        return specsOf(cluster, partitions, replicationFactor, Pipelines.build(plumbing, areas));
    }

    /** The rights that the service needs on an internal topic. It deletes a repartition topic's records once read. */
    public static List<AclOperation> rightsOn(String topic) {
        return isChangelog(topic)
                ? List.of(AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS)
                : List.of(AclOperation.READ, AclOperation.WRITE, AclOperation.DESCRIBE_CONFIGS, AclOperation.DELETE);
    }

    /** A right as {@code kafka-acls} spells it, such as {@code DescribeConfigs}. */
    public static String nameOf(AclOperation right) {
        return Arrays.stream(right.name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    /**
     * Creates the topology's internal topics where they are missing, and returns the configuration to run it with.
     *
     * @throws BadInputException if a topic is refused, is not fit for use, or lacks a right
     */
    static StreamsConfig prepare(Cluster cluster, StreamsSettings settings, Topology topology, int partitions)
            throws IOException, InterruptedException {
        StreamsConfig config = settings.config(cluster);
        List<TopicSpec> topics = specsOf(cluster, partitions, settings.replicationFactor(), topology);
        TopicSetup.ensure(cluster.properties(), topics);
        List<String> names = topics.stream().map(TopicSpec::name).toList();
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            requireFit(admin, names, partitions);
        } catch (KafkaException fault) {
            throw explain(cluster, fault);
        }
        return config;
    }

    /** The count that the state was laid out with. It outranks the setting, since areas cannot change partition. */
    static OptionalInt partitionsInUse(Cluster cluster) throws InterruptedException {
        String topic = StreamsSettings.applicationId(cluster) + "-popularity" + CHANGELOG;
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            return describe(admin, List.of(topic)).values().stream()
                    .mapToInt(description -> description.partitions().size())
                    .findFirst();
        } catch (KafkaException fault) {
            throw explain(cluster, fault);
        }
    }

    private static List<TopicSpec> specsOf(
            Cluster cluster, int partitions, Optional<Short> replicationFactor, Topology topology) {
        Optional<Short> copies = Optional.ofNullable(cluster.properties().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
                .map(String::strip)
                .filter(text -> text.matches("[1-9]\\d{0,2}"))
                .map(Short::valueOf)
                .or(() -> replicationFactor);
        return namesIn(topology).stream()
                .map(name -> StreamsSettings.applicationId(cluster) + "-" + name)
                .map(name -> new TopicSpec(name, partitions, copies, needed(cluster, name), tuning(name)))
                .toList();
    }

    /** The pipelines name each public topic record by record, so a sink with a fixed topic is a repartition topic's. */
    private static Set<String> namesIn(Topology topology) {
        String withoutChangelog = BeforeCommit.of("").name();
        Set<String> names = new TreeSet<>();
        for (TopologyDescription.Subtopology part : topology.describe().subtopologies()) {
            for (TopologyDescription.Node node : part.nodes()) {
                if (node instanceof TopologyDescription.Sink sink && sink.topic() != null) {
                    names.add(sink.topic());
                } else if (node instanceof TopologyDescription.Processor processor) {
                    processor.stores().stream()
                            .filter(store -> !store.endsWith(withoutChangelog))
                            .forEach(store -> names.add(store + CHANGELOG));
                }
            }
        }
        return names;
    }

    /** The operator's {@code topic.*} properties count as needed, so that none is dropped without a word. */
    private static Map<String, String> needed(Cluster cluster, String topic) {
        Map<String, String> needed = new HashMap<>(isChangelog(topic) ? Map.of() : Map.of(RETENTION_MS_CONFIG, "-1"));
        cluster.properties().forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                needed.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value);
            }
        });
        needed.put(CLEANUP_POLICY_CONFIG, cleanupOf(topic));
        return needed;
    }

    private static Map<String, String> tuning(String topic) {
        Map<String, String> tuning = new HashMap<>(Map.of(
                SEGMENT_BYTES_CONFIG, Integer.toString(SEGMENT_BYTES),
                COMPRESSION_TYPE_CONFIG, "lz4",
                MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime"));
        if (isChangelog(topic)) {
            tuning.put(DELETE_RETENTION_MS_CONFIG, "3600000");
        }
        return tuning;
    }

    private static void requireFit(Admin admin, List<String> topics, int partitions) throws InterruptedException {
        for (TopicDescription topic : describe(admin, topics).values()) {
            if (topic.partitions().size() != partitions) {
                throw new BadInputException("the topic " + topic.name() + " has "
                        + topic.partitions().size() + " partitions, but every internal topic must have " + partitions
                        + "; create it again with that many");
            }
            // Not every broker tells the rights.
            Set<AclOperation> granted = Objects.requireNonNullElse(topic.authorizedOperations(), Set.of());
            for (AclOperation right : rightsOn(topic.name())) {
                boolean denied = !granted.isEmpty() && !granted.contains(right) && !granted.contains(AclOperation.ALL);
                if (denied && right == AclOperation.DELETE) {
                    LOG.warn("The topic {} will grow for ever unless this user is granted Delete on it", topic.name());
                } else if (denied && right != AclOperation.DESCRIBE_CONFIGS) {
                    throw lacking(right, topic.name());
                }
            }
        }
        for (String policy : List.of(CLEANUP_POLICY_COMPACT, CLEANUP_POLICY_DELETE)) {
            List<String> meant = topics.stream()
                    .filter(topic -> cleanupOf(topic).equals(policy))
                    .toList();
            CleanupPolicy.require(admin, policy, meant)
                    .forEach(topic -> LOG.warn(
                            "Cannot check that {} has cleanup.policy={}; grant DescribeConfigs on it", topic, policy));
        }
    }

    /** Those of the topics that the answering broker knows. */
    private static Map<String, TopicDescription> describe(Admin admin, List<String> topics)
            throws InterruptedException {
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        topics, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        Map<String, TopicDescription> found = new HashMap<>();
        for (String topic : topics) {
            try {
                found.put(topic, Objects.requireNonNull(answers.get(topic)).get());
            } catch (ExecutionException fault) {
                if (fault.getCause() instanceof AuthorizationException) {
                    throw lacking(AclOperation.READ, topic);
                }
                if (!(fault.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw new KafkaException("cannot look up the topic " + topic, fault.getCause());
                }
            }
        }
        return found;
    }

    private static String cleanupOf(String topic) {
        return isChangelog(topic) ? CLEANUP_POLICY_COMPACT : CLEANUP_POLICY_DELETE;
    }

    private static boolean isChangelog(String topic) {
        return topic.endsWith(CHANGELOG);
    }

    private static BadInputException lacking(AclOperation right, String topic) {
        return new BadInputException(
                "this user lacks the right " + nameOf(right) + " on the topic " + topic + "; grant it; " + SEE_TOPICS);
    }

    private static BadInputException explain(Cluster cluster, KafkaException fault) {
        return KafkaFaults.explain(
                String.valueOf(cluster.properties().get(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG)), fault);
    }
}
