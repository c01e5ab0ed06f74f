package io.roundcast.cli.service;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.cli.config.RegistrySettings;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.schemas.topics.TopicSetup;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** Finds the cluster that a configuration names. */
public final class Clusters {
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

    /** The same, once its servers have answered and its topics exist. */
    public static Cluster reach(Configuration configuration) {
        TlsProbe.check(configuration.kafka());
        Cluster cluster = of(configuration);
        ensureTopics(cluster, configuration.kafka());
        if (cluster.serdes() instanceof RegistrySerdes registry) {
            registry.check();
        }
        return cluster;
    }

    /** Creates the topics that are missing. */
    public static void ensureTopics(Cluster cluster, KafkaSettings kafka) {
        TopicSetup.ensure(cluster, kafka.partitions(), kafka.replicationFactor(), kafka.retention());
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
