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
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates those of Roundcast's topics that are missing, and leaves the others as they are. */
public final class TopicSetup {
    private static final int PATIENCE_MILLIS = 12_000;
    private static final int RECHECK_MILLIS = 25;

    private final Cluster cluster;
    private final int partitions;
    private final Optional<Short> replicationFactor;
    private final Duration retention;

    private TopicSetup(Cluster cluster, int partitions, Optional<Short> replicationFactor, Duration retention) {
        this.cluster = cluster;
        this.partitions = partitions;
        this.replicationFactor = replicationFactor;
        this.retention = retention;
    }

    /**
     * Returns once every topic exists.
     *
     * @param replicationFactor empty for the cluster's default
     * @param retention how long event topics keep a record
     * @throws BadInputException if the cluster cannot be reached, or refuses the login or a topic
     */
    public static void ensure(Cluster cluster, int partitions, Optional<Short> replicationFactor, Duration retention) {
        Map<String, Object> config = cluster.clientConfig(
                Map.of(AdminClientConfig.CLIENT_ID_CONFIG, "roundcast-setup"),
                Map.of(
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS,
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS));
        try (Admin admin = Admin.create(config)) {
            new TopicSetup(cluster, partitions, replicationFactor, retention).createMissing(admin);
        } catch (ExecutionException | KafkaException fault) {
            throw KafkaFaults.explain(String.valueOf(config.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG)), fault);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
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

    private void createMissing(Admin admin) throws ExecutionException, InterruptedException {
        List<Topic<?>> missing = missing(admin);
        if (missing.isEmpty()) {
            return;
        }
        // Hosted clusters may forbid small segments, and the topics work without them.
        List<Topic<?>> forbidden = create(admin, missing, true);
        if (!forbidden.isEmpty()) {
            create(admin, forbidden, false);
        }
        // The controller answers before the brokers know, and Kafka Streams stops at a missing input.
        long deadline = System.nanoTime() + Duration.ofMillis(PATIENCE_MILLIS).toNanos();
        while (!missing(admin).isEmpty()) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("the new topics did not appear");
            }
            Thread.sleep(RECHECK_MILLIS);
        }
    }

    private List<Topic<?>> missing(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> existing = admin.listTopics().names().get();
        return Topic.all().stream()
                .filter(topic -> !existing.contains(cluster.nameOf(topic)))
                .toList();
    }

    /** Returns the topics whose tuning the cluster's policy forbids. */
    private List<Topic<?>> create(Admin admin, List<Topic<?>> topics, boolean tuned)
            throws ExecutionException, InterruptedException {
        CreateTopicsResult result = admin.createTopics(
                topics.stream().map(topic -> describe(topic, tuned)).toList());
        List<Topic<?>> forbidden = new ArrayList<>();
        for (Topic<?> topic : topics) {
            try {
                result.topicId(cluster.nameOf(topic)).get();
            } catch (ExecutionException fault) {
                Throwable cause = fault.getCause();
                if (tuned && cause instanceof PolicyViolationException) {
                    forbidden.add(topic);
                } else if (cause instanceof TimeoutException) {
                    throw fault;
                } else if (!(cause instanceof TopicExistsException)
                        && missing(admin).contains(topic)) {
                    throw refusal(topic, cause == null ? fault : cause);
                }
            }
        }
        return forbidden;
    }

    private BadInputException refusal(Topic<?> topic, Throwable cause) {
        String why = cause instanceof AuthorizationException
                ? "this user may not; grant the right, or have the topic created and let the user describe it"
                : cause.getMessage() + " Change the topic settings, or create it yourself.";
        return new BadInputException(
                cluster + " did not create the topic " + cluster.nameOf(topic) + ": " + why, cause);
    }

    private NewTopic describe(Topic<?> topic, boolean tuned) {
        Map<String, String> configs = new HashMap<>(essentials(topic.kind()));
        if (tuned) {
            configs.putAll(tuning(topic.kind()));
            configs.putAll(majorityOf(replicationFactor));
        }
        return new NewTopic(cluster.nameOf(topic), Optional.of(partitions), replicationFactor).configs(configs);
    }

    private Map<String, String> essentials(Topic.Kind kind) {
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
    private Map<String, String> tuning(Topic.Kind kind) {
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
