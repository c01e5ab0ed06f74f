package io.roundcast.schemas.topics;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;

/** Creates those of Roundcast's topics that are missing, and leaves the others as they are. */
public final class TopicSetup {
    private static final int PATIENCE_MILLIS = 12_000;
    private static final int RECHECK_MILLIS = 25;

    private TopicSetup() {}

    /**
     * Returns once every topic exists.
     *
     * @param replicationFactor empty for the cluster's default
     * @param retention how long event topics keep a record
     * @throws BadInputException if the cluster cannot be reached, or refuses the login or a topic
     */
    public static void ensure(Cluster cluster, int partitions, Optional<Short> replicationFactor, Duration retention) {
        ensure(cluster.properties(), specsOf(cluster, partitions, replicationFactor, retention));
    }

    /** The same for any topics, on the cluster that these Kafka properties name. */
    public static void ensure(Map<String, String> properties, List<TopicSpec> topics) {
        createMissing(properties, topics, false);
    }

    /** The same, but passes over the topics that this user may not describe, and so cannot be meant to use. */
    public static void ensureVisible(Map<String, String> properties, List<TopicSpec> topics) {
        createMissing(properties, topics, true);
    }

    /** How each of {@link Topic#all} is created. */
    public static List<TopicSpec> specsOf(
            Cluster cluster, int partitions, Optional<Short> replicationFactor, Duration retention) {
        return Topic.all().stream()
                .map(topic -> new TopicSpec(
                        cluster.nameOf(topic),
                        partitions,
                        replicationFactor,
                        needed(topic.kind(), retention),
                        tuning(topic.kind(), retention)))
                .toList();
    }

    /**
     * The setting by which a topic of three copies or more takes a write only once most copies have it. Kafka's default is
     * one, and a committed record can then be lost with a single broker.
     */
    public static Map<String, String> majorityOf(Optional<Short> replicationFactor) {
        return replicationFactor
                .filter(copies -> copies >= 3)
                .map(copies -> Map.of(MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(copies / 2 + 1)))
                .orElse(Map.of());
    }

    private static void createMissing(Map<String, String> properties, List<TopicSpec> topics, boolean onlyVisible) {
        Map<String, Object> config = new HashMap<>(properties);
        config.putIfAbsent(AdminClientConfig.CLIENT_ID_CONFIG, "roundcast-setup");
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        String servers = String.valueOf(config.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
        try (Admin admin = Admin.create(config)) {
            List<TopicSpec> missing = missing(admin, topics);
            if (onlyVisible) {
                missing = visible(admin, missing);
            }
            if (!missing.isEmpty()) {
                new TopicCreation(admin, servers).create(missing);
                awaitListing(admin, missing, servers);
            }
        } catch (ExecutionException | KafkaException fault) {
            throw KafkaFaults.explain(servers, fault);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    /** The controller answers before the brokers know, and Kafka Streams stops at a missing input. */
    private static void awaitListing(Admin admin, List<TopicSpec> topics, String servers)
            throws ExecutionException, InterruptedException {
        long deadline = System.nanoTime() + Duration.ofMillis(PATIENCE_MILLIS).toNanos();
        for (List<TopicSpec> left = missing(admin, topics); !left.isEmpty(); left = missing(admin, left)) {
            if (System.nanoTime() - deadline > 0) {
                throw new BadInputException("Kafka at " + servers + " does not list the new topic "
                        + left.get(0).name() + "; grant this user Describe on it; " + KafkaFaults.SEE_TOPICS);
            }
            Thread.sleep(RECHECK_MILLIS);
        }
    }

    private static List<TopicSpec> missing(Admin admin, List<TopicSpec> topics)
            throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        return topics.stream().filter(topic -> !existing.contains(topic.name())).toList();
    }

    private static List<TopicSpec> visible(Admin admin, List<TopicSpec> topics) throws InterruptedException {
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        topics.stream().map(TopicSpec::name).toList())
                .topicNameValues();
        List<TopicSpec> visible = new ArrayList<>(topics);
        for (TopicSpec topic : topics) {
            try {
                Objects.requireNonNull(answers.get(topic.name())).get();
            } catch (ExecutionException fault) {
                if (fault.getCause() instanceof AuthorizationException) {
                    visible.remove(topic);
                }
            }
        }
        return visible;
    }

    private static Map<String, String> needed(Topic.Kind kind, Duration retention) {
        return switch (kind) {
            // By the broker's clock, or events stamped with the times of an old log would be deleted unread.
            case EVENTS ->
                Map.of(
                        CLEANUP_POLICY_CONFIG,
                        CLEANUP_POLICY_DELETE,
                        RETENTION_MS_CONFIG,
                        Long.toString(retention.toMillis()),
                        MESSAGE_TIMESTAMP_TYPE_CONFIG,
                        "LogAppendTime");
            case STATE, PLANS -> Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT);
        };
    }

    /** Kafka deletes and compacts only closed segments, so their size and age bound what lingers. */
    private static Map<String, String> tuning(Topic.Kind kind, Duration retention) {
        long minuteMillis = Duration.ofMinutes(1).toMillis();
        return switch (kind) {
            case EVENTS -> Map.of(SEGMENT_MS_CONFIG, Long.toString(Math.max(minuteMillis, retention.toMillis() / 4)));
            case STATE, PLANS ->
                Map.of(
                        SEGMENT_BYTES_CONFIG, Integer.toString(8 << 20),
                        SEGMENT_MS_CONFIG, Long.toString(minuteMillis),
                        MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0.1",
                        DELETE_RETENTION_MS_CONFIG, Long.toString(10 * minuteMillis));
        };
    }
}
