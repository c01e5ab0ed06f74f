package io.roundcast.schemas.topics;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;

import io.roundcast.schemas.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Checks the {@code cleanup.policy} of topics that someone else may have created. A wrong one loses records silently. */
public final class CleanupPolicy {
    private CleanupPolicy() {}

    /**
     * Returns the topics that could not be checked, because this user lacks the right DescribeConfigs.
     *
     * @throws BadInputException if a topic has any policy but this one alone
     * @throws KafkaException if the cluster gives no answer
     */
    public static List<String> require(Admin admin, String policy, List<String> topics) {
        List<ConfigResource> resources = topics.stream()
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        Map<ConfigResource, KafkaFuture<Config>> answers =
                admin.describeConfigs(resources).values();
        List<String> unchecked = new ArrayList<>();
        List<String> wrong = new ArrayList<>();
        for (ConfigResource topic : resources) {
            try {
                ConfigEntry found =
                        Objects.requireNonNull(answers.get(topic)).get().get(CLEANUP_POLICY_CONFIG);
                if (found != null && !policy.equals(found.value())) {
                    wrong.add("the topic " + topic.name() + " has cleanup.policy=" + found.value());
                }
            } catch (ExecutionException fault) {
                // A topic that was created a moment ago may be unknown to the broker that is asked.
                if (fault.getCause() instanceof AuthorizationException) {
                    unchecked.add(topic.name());
                } else if (!(fault.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw new KafkaException("cannot read the settings of " + topic.name(), fault.getCause());
                }
            } catch (InterruptedException interrupted) {
                throw new InterruptException(interrupted);
            }
        }
        if (!wrong.isEmpty()) {
            throw new BadInputException(String.join(", and ", wrong)
                    + ", so Kafka would remove records that are still needed; set cleanup.policy=" + policy
                    + " with kafka-configs");
        }
        return unchecked;
    }
}
