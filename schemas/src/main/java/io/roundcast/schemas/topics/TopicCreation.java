package io.roundcast.schemas.topics;

import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;

import io.roundcast.schemas.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates topics with as much of their tuning as the cluster's policy allows. Every vendor words its refusals
 * differently, so the settings are tried one at a time, in requests that only validate.
 */
final class TopicCreation {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreation.class);

    /** Values to try when a smaller one is refused, since the defaults of 1 GiB and a week would stall compaction. */
    private static final Map<String, List<Long>> LARGER_VALUES = Map.of(
            SEGMENT_BYTES_CONFIG, List.of(16L << 20, 50L << 20, 128L << 20, 512L << 20),
            SEGMENT_MS_CONFIG, List.of(600_000L, 3_600_000L, 14_400_000L, 86_400_000L));

    private final Admin admin;
    private final String servers;
    private final Map<Map<String, String>, Map<String, String>> allowedByWanted = new HashMap<>();

    TopicCreation(Admin admin, String servers) {
        this.admin = admin;
        this.servers = servers;
    }

    /** A topic that someone else creates meanwhile counts as created. */
    void create(List<TopicSpec> topics) throws ExecutionException, InterruptedException {
        CreateTopicsResult result = admin.createTopics(
                topics.stream().map(topic -> request(topic, topic.settings())).toList());
        for (TopicSpec topic : topics) {
            if (objection(topic, result).isPresent()) {
                createWithinPolicy(topic);
            }
        }
    }

    private void createWithinPolicy(TopicSpec topic) throws ExecutionException, InterruptedException {
        Map<String, String> ofSimilarTopic = allowedByWanted.get(topic.settings());
        if (ofSimilarTopic != null && tryToCreate(topic, ofSimilarTopic).isEmpty()) {
            return;
        }
        Map<String, String> needed = allowedNeeds(topic);
        Map<String, String> settings = withAllowedTuning(topic, needed);
        if (tryToCreate(topic, settings).isPresent()) {
            // Some clusters apply their policy only to a real request.
            settings = needed;
            Optional<String> objection = tryToCreate(topic, needed);
            if (objection.isPresent()) {
                throw forbidden(topic, shapeOf(topic), objection.get());
            }
        }
        allowedByWanted.put(topic.settings(), settings);
        LOG.info("The cluster's policy limits topic settings, so {} and its like have {}", topic.name(), settings);
    }

    /** A needed setting may be left out only where the cluster's default does as well. */
    private Map<String, String> allowedNeeds(TopicSpec topic) throws ExecutionException, InterruptedException {
        Optional<String> toAll = objection(topic, validate(topic, topic.needed()));
        if (toAll.isEmpty()) {
            return topic.needed();
        }
        if (objection(topic, validate(topic, Map.of())).isPresent()) {
            throw forbidden(topic, shapeOf(topic), toAll.get());
        }
        Map<String, String> allowed = Map.of();
        for (Map.Entry<String, String> setting : topic.needed().entrySet()) {
            Map<String, String> more = with(allowed, setting.getKey(), setting.getValue());
            Optional<String> objection = objection(topic, validate(topic, more));
            if (objection.isEmpty()) {
                allowed = more;
            } else if (!holdsByDefault(topic, setting.getKey(), setting.getValue())) {
                throw forbidden(topic, setting.toString(), objection.get());
            }
        }
        return allowed;
    }

    private boolean holdsByDefault(TopicSpec topic, String name, String value) throws InterruptedException {
        try {
            ConfigEntry entry =
                    validate(topic, Map.of()).config(topic.name()).get().get(name);
            String usual = entry == null ? "" : String.valueOf(entry.value());
            return name.equals(MIN_IN_SYNC_REPLICAS_CONFIG)
                    ? Integer.parseInt(usual) >= Integer.parseInt(value)
                    : usual.equals(value);
        } catch (ExecutionException | NumberFormatException notShown) {
            return false;
        }
    }

    private Map<String, String> withAllowedTuning(TopicSpec topic, Map<String, String> needed)
            throws ExecutionException, InterruptedException {
        Map<String, String> allowed = needed;
        for (Map.Entry<String, String> setting : topic.tuning().entrySet()) {
            for (String value : valuesToTry(setting.getKey(), setting.getValue())) {
                Map<String, String> more = with(allowed, setting.getKey(), value);
                if (objection(topic, validate(topic, more)).isEmpty()) {
                    allowed = more;
                    break;
                }
            }
        }
        return allowed;
    }

    private static List<String> valuesToTry(String name, String wanted) {
        List<String> values = new ArrayList<>(List.of(wanted));
        LARGER_VALUES.getOrDefault(name, List.of()).stream()
                .filter(value -> value > Long.parseLong(wanted))
                .forEach(value -> values.add(value.toString()));
        return values;
    }

    private Optional<String> tryToCreate(TopicSpec topic, Map<String, String> settings)
            throws ExecutionException, InterruptedException {
        return objection(topic, admin.createTopics(List.of(request(topic, settings))));
    }

    private CreateTopicsResult validate(TopicSpec topic, Map<String, String> settings) {
        return admin.createTopics(List.of(request(topic, settings)), new CreateTopicsOptions().validateOnly(true));
    }

    /** What the cluster says against the settings, if anything. Throws for a refusal that no setting would mend. */
    private Optional<String> objection(TopicSpec topic, CreateTopicsResult result)
            throws ExecutionException, InterruptedException {
        try {
            Objects.requireNonNull(result.values().get(topic.name())).get();
            return Optional.empty();
        } catch (ExecutionException fault) {
            Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
            if (cause instanceof TimeoutException || cause instanceof AuthenticationException) {
                throw fault;
            }
            if (isAboutSettings(cause)) {
                return Optional.of(KafkaFaults.oneLine(cause));
            }
            if (cause instanceof TopicExistsException
                    || admin.listTopics().names().get().contains(topic.name())) {
                return Optional.empty();
            }
            throw refusal(
                    topic,
                    cause instanceof AuthorizationException
                            ? "this user may not; grant Create on it, or have it created and grant Describe"
                            : KafkaFaults.oneLine(cause) + " Change the topic settings, or create it yourself");
        }
    }

    private static boolean isAboutSettings(Throwable fault) {
        // The subclasses of InvalidConfigurationException are about rights, names and replicas.
        return fault instanceof PolicyViolationException
                || fault instanceof InvalidRequestException
                || fault.getClass() == InvalidConfigurationException.class;
    }

    private BadInputException forbidden(TopicSpec topic, String what, String objection) {
        return refusal(
                topic,
                "it needs " + what + ", which the cluster's policy forbids (" + objection
                        + "); change the kafka settings or the policy, or create it yourself");
    }

    private BadInputException refusal(TopicSpec topic, String why) {
        return new BadInputException("Kafka at " + servers + " did not create the topic " + topic.name() + ": " + why
                + "; " + KafkaFaults.SEE_TOPICS);
    }

    private static String shapeOf(TopicSpec topic) {
        return "kafka.partitions=" + topic.partitions() + ", kafka.replicationFactor="
                + topic.replicationFactor().map(String::valueOf).orElse("(the cluster's default)") + " and "
                + topic.needed();
    }

    private static NewTopic request(TopicSpec topic, Map<String, String> settings) {
        return new NewTopic(topic.name(), Optional.of(topic.partitions()), topic.replicationFactor()).configs(settings);
    }

    private static Map<String, String> with(Map<String, String> settings, String name, String value) {
        Map<String, String> more = new TreeMap<>(settings);
        more.put(name, value);
        return more;
    }
}
