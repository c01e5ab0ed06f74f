package io.roundcast.cli.service;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.cli.config.RegistrySettings;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.schemas.topics.CleanupPolicy;
import io.roundcast.schemas.topics.KafkaFaults;
import io.roundcast.schemas.topics.TopicSetup;
import io.roundcast.schemas.topics.TopicSpec;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the cluster that a configuration names. */
public final class Clusters {
    private static final Logger LOG = LoggerFactory.getLogger(Clusters.class);

    private Clusters() {}

    /** For a command beside the service: the real servers, or else the embedded ones of a service on this machine. */
    public static Cluster of(Configuration configuration) {
        KafkaSettings kafka = configuration.kafka();
        RegistrySettings registry = configuration.registry();
        return new Cluster(
                kafka.propertiesFor(
                        kafka.bootstrapServers().orElse(kafka.embedded().address())),
                kafka.topicPrefix(),
                registry.serdesFor(
                        registry.url().orElse("http://" + registry.embedded().address())));
    }

    /** The same, once its servers have answered and those of its topics exist that this user may describe. */
    public static Cluster reach(Configuration configuration) {
        TlsProbe.check(configuration.kafka());
        Cluster cluster = of(configuration);
        TopicSetup.ensureVisible(cluster.properties(), topicsOf(cluster, configuration.kafka()));
        if (cluster.serdes() instanceof RegistrySerdes registry) {
            registry.check();
        }
        return cluster;
    }

    /** How the public topics are created. */
    public static List<TopicSpec> topicsOf(Cluster cluster, KafkaSettings kafka) {
        return TopicSetup.specsOf(cluster, kafka.partitions(), kafka.replicationFactor(), kafka.retention());
    }

    /** Creates the topics that are missing, and warns of those on a real cluster that would lose records. */
    public static void ensureTopics(Cluster cluster, KafkaSettings kafka) {
        List<TopicSpec> topics = topicsOf(cluster, kafka);
        TopicSetup.ensure(cluster.properties(), topics);
        if (kafka.bootstrapServers().isPresent()) {
            warnOfWrongCleanup(cluster, topics);
        }
    }

    private static void warnOfWrongCleanup(Cluster cluster, List<TopicSpec> topics) {
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            for (String policy : List.of(TopicConfig.CLEANUP_POLICY_COMPACT, TopicConfig.CLEANUP_POLICY_DELETE)) {
                List<String> names = topics.stream()
                        .filter(topic -> policy.equals(topic.needed().get(TopicConfig.CLEANUP_POLICY_CONFIG)))
                        .map(TopicSpec::name)
                        .toList();
                try {
                    CleanupPolicy.require(admin, policy, names);
                } catch (BadInputException | KafkaException wrong) {
                    LOG.warn("Check the topics: {}", wrong.getMessage());
                }
            }
        }
    }

    /** For the embedded broker, on which nobody could have made a topic before the first start. */
    static void ensureLogTopics(Cluster cluster, KafkaSettings kafka, Set<String> names) throws InterruptedException {
        for (String name : names) {
            NewTopic topic = new NewTopic(name, kafka.partitions(), (short) 1)
                    .configs(Map.of(
                            TopicConfig.RETENTION_MS_CONFIG,
                            Long.toString(kafka.retention().toMillis()),
                            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                            "LogAppendTime"));
            try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
                admin.createTopics(List.of(topic)).all().get();
                // The controller answers before the broker knows.
                while (!admin.listTopics().names().get().contains(name)) {
                    Thread.sleep(25);
                }
                LOG.info("Created the topic {} on {}; point your shipper at it", name, cluster);
            } catch (ExecutionException fault) {
                if (!(fault.getCause() instanceof TopicExistsException)) {
                    throw KafkaFaults.explain(kafka.embedded().address(), fault);
                }
            }
        }
    }

    /**
     * What this machine's log positions are kept under. An embedded broker's positions go wherever its data folder
     * goes, so they do not depend on a host name, which a container changes at every start.
     */
    public static String followerName(Configuration configuration) {
        return configuration
                .followerName()
                .orElseGet(() -> configuration.kafka().bootstrapServers().isEmpty() ? "local" : hostName());
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unknown) {
            throw new BadInputException(
                    "this machine has no host name to keep log positions under; set followerName", unknown);
        }
    }
}
