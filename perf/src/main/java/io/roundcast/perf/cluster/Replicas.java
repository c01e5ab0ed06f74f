package io.roundcast.perf.cluster;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** What the brokers say of the copies that they keep. */
public final class Replicas {
    private static final int PATIENCE_MILLIS = 5_000;

    private final Rig rig;

    public Replicas(Rig rig) {
        this.rig = rig;
    }

    /** Lacks nothing once every partition has all its copies in step. */
    public Optional<String> outOfStep() throws InterruptedException {
        try {
            return topics(true).stream()
                    .filter(topic -> !topic.partitions().stream().allMatch(Replicas::isInStep))
                    .findFirst()
                    .map(topic -> "a copy of " + topic.name() + " is behind");
        } catch (ExecutionException away) {
            return Optional.of("the brokers do not describe their topics: " + away.getMessage());
        }
    }

    /** Requires every topic that is not Kafka's own to have the copies asked for, and to write to most of them. */
    public void requireAll() throws ExecutionException, InterruptedException {
        for (TopicDescription topic : topics(false)) {
            int copies = topic.partitions().get(0).replicas().size();
            Violation.unless(copies == rig.copies(), topic.name() + " has a replication factor of " + copies);
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
            Config config = Objects.requireNonNull(
                    rig.admin().describeConfigs(List.of(resource)).all().get().get(resource));
            int inSync = Integer.parseInt(
                    config.get(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG).value());
            Violation.unless(inSync == copies / 2 + 1, topic.name() + " has a min.insync.replicas of " + inSync);
        }
    }

    /** Gives each partition back to its first broker, where that one is in step. */
    public void electPreferredLeaders() throws ExecutionException, InterruptedException {
        rig.admin().electLeaders(ElectionType.PREFERRED, null).partitions().get();
    }

    Optional<String> brokersAway() throws InterruptedException {
        try {
            int up = rig.admin()
                    .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .nodes()
                    .get()
                    .size();
            return up == rig.brokers().size() ? Optional.empty() : Optional.of("only " + up + " brokers are up");
        } catch (ExecutionException away) {
            return Optional.of("no broker answers");
        }
    }

    private Collection<TopicDescription> topics(boolean kafkasOwn) throws ExecutionException, InterruptedException {
        Set<String> names = rig.admin()
                .listTopics(new ListTopicsOptions().listInternal(kafkasOwn).timeoutMs(PATIENCE_MILLIS))
                .names()
                .get();
        return rig.admin().describeTopics(names).allTopicNames().get().values();
    }

    private static boolean isInStep(TopicPartitionInfo partition) {
        return partition.leader() != null
                && partition.isr().size() == partition.replicas().size();
    }
}
