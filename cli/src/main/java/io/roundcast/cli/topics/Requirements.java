package io.roundcast.cli.topics;

import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.cli.embedded.EmbeddedRegistry;
import io.roundcast.cli.service.Clusters;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logtopics.LogTopics;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.topics.TopicSpec;
import io.roundcast.topology.InternalTopics;
import io.roundcast.topology.StreamsSettings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The topics and the least rights that commands need under a configuration, once the topics exist. */
final class Requirements {
    /** The operations to allow on one resource. */
    record Acl(ResourcePattern resource, List<AclOperation> operations) {}

    private final Configuration configuration;
    private final Cluster cluster;
    private final List<TopicSpec> known;
    private final Map<ResourcePattern, Set<AclOperation>> rights = new LinkedHashMap<>();

    Requirements(Configuration configuration) {
        this.configuration = configuration;
        this.cluster = Clusters.of(configuration);
        this.known = new ArrayList<>(Clusters.topicsOf(cluster, configuration.kafka()));
    }

    /** Roundcast's own topics among those that are used. A topic of log lines belongs to its shipper. */
    List<TopicSpec> topics() {
        return known.stream()
                .filter(topic -> rights.containsKey(literal(ResourceType.TOPIC, topic.name())))
                .distinct()
                .toList();
    }

    /** Describe is left out where another operation implies it. */
    List<Acl> acls() {
        List<Acl> acls = new ArrayList<>();
        rights.forEach((resource, operations) -> acls.add(new Acl(
                resource,
                operations.stream()
                        .filter(operation -> operation != DESCRIBE || operations.size() == 1)
                        .toList())));
        return acls;
    }

    void addRun() {
        for (Topic<?> topic : Topic.all()) {
            allow(topic, topic.equals(Topic.POSITIONS) ? DESCRIBE : READ);
            if (topic.kind() == Topic.Kind.PLANS || topic.equals(Topic.AREAS) || topic.equals(Topic.DEAD_LETTERS)) {
                allow(topic, WRITE);
            }
        }
        KafkaSettings kafka = configuration.kafka();
        InternalTopics.specsOf(cluster, kafka.partitions(), kafka.replicationFactor(), configuration.areas())
                .forEach(topic -> add(topic, InternalTopics.rightsOn(topic.name())));
        if (configuration.registry().url().isEmpty()) {
            add(EmbeddedRegistry.topic(kafka.replicationFactor()), List.of(READ, WRITE, DESCRIBE_CONFIGS));
        }
        String application = StreamsSettings.applicationId(cluster);
        allow(literal(ResourceType.GROUP, application), List.of(READ));
        allowTransactions(application + "-");
        addFollowers(configuration.logs());
    }

    /** With no logs in the configuration, it is taken to ship files. */
    void addShip() {
        if (configuration.logs().isEmpty()) {
            addFileFollower();
        }
        addFollowers(configuration.logs());
    }

    void addTransmit() {
        allow(configuration.transmit().periodic() ? Topic.PERIODIC_SCHEDULES : Topic.CYCLES, READ);
        allow(Topic.AIRINGS, WRITE);
    }

    void addSend(List<Topic<?>> topics) {
        topics.forEach(topic -> allow(topic, WRITE));
    }

    void addTail(List<Topic<?>> topics) {
        topics.forEach(topic -> allow(topic, READ));
    }

    private void addFollowers(List<LogSource> logs) {
        if (logs.stream().anyMatch(log -> !LogTopics.isTopic(log.pattern()))) {
            addFileFollower();
        }
        Set<String> logTopics = LogTopics.among(logs, cluster.topicPrefix()).names();
        if (!logTopics.isEmpty()) {
            allowShipping();
            logTopics.stream().sorted().forEach(name -> allow(literal(ResourceType.TOPIC, name), List.of(READ)));
            allow(literal(ResourceType.GROUP, cluster.topicPrefix() + "log-topics"), List.of(READ));
            allowTransactions(cluster.topicPrefix() + "log-topics-");
        }
    }

    /** A follower with no name of its own takes its host's, which need not be this one. */
    private void addFileFollower() {
        allowShipping();
        allow(Topic.POSITIONS, READ, WRITE, DESCRIBE_CONFIGS);
        allowTransactions(cluster.topicPrefix() + "follower-"
                + configuration.followerName().map(name -> name + "-").orElse(""));
    }

    private void allowShipping() {
        allow(Topic.REQUESTS, WRITE);
        allow(Topic.DEAD_LETTERS, WRITE);
    }

    private void allowTransactions(String prefix) {
        allow(new ResourcePattern(ResourceType.TRANSACTIONAL_ID, prefix, PatternType.PREFIXED), List.of(WRITE));
    }

    private void add(TopicSpec topic, List<AclOperation> operations) {
        known.add(topic);
        allow(literal(ResourceType.TOPIC, topic.name()), operations);
    }

    private void allow(Topic<?> topic, AclOperation... operations) {
        allow(literal(ResourceType.TOPIC, cluster.nameOf(topic)), List.of(operations));
    }

    private void allow(ResourcePattern resource, List<AclOperation> operations) {
        rights.computeIfAbsent(resource, unused -> EnumSet.noneOf(AclOperation.class))
                .addAll(operations);
    }

    private static ResourcePattern literal(ResourceType type, String name) {
        return new ResourcePattern(type, name, PatternType.LITERAL);
    }
}
