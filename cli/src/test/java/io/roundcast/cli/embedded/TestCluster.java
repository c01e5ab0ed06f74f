package io.roundcast.cli.embedded;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.schemas.topics.TopicSetup;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** A real broker and registry on loopback, with Roundcast's topics. Either can be stopped and started on its port. */
public final class TestCluster implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final String PREFIX = "roundcast.";

    // Held here, since a level is lost with its logger.
    private static final List<Logger> KAFKA_LOGGERS = Stream.of("kafka", "org.apache.kafka", "state.change")
            .map(Logger::getLogger)
            .toList();

    private final Path folder;
    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;

    private TestCluster(Path folder) {
        quietKafka();
        this.folder = folder;
        this.broker = EmbeddedBroker.start(folder, HOST, 0);
        this.registry = EmbeddedRegistry.start(kafkaProperties(), HOST, 0);
    }

    /** Keeps all but Kafka's errors out of the tests' output. */
    static void quietKafka() {
        KAFKA_LOGGERS.forEach(logger -> logger.setLevel(Level.SEVERE));
    }

    /** Starts with topics of one partition. */
    public static TestCluster start(Path folder) {
        return start(folder, 1);
    }

    public static TestCluster start(Path folder, int partitions) {
        TestCluster started = new TestCluster(folder);
        started.withTopics(PREFIX, partitions);
        return started;
    }

    /** The topics under {@code roundcast.}, with new serdes that have cached nothing. */
    public Cluster cluster() {
        return cluster(PREFIX);
    }

    /** As {@link #cluster()}, under a prefix whose topics need not exist. */
    public Cluster cluster(String prefix) {
        return new Cluster(kafkaProperties(), prefix, new RegistrySerdes(Map.of("schema.registry.url", registryUrl())));
    }

    /** Creates another set of topics, so that tests can share one broker. */
    public Cluster withTopics(String prefix, int partitions) {
        Cluster cluster = cluster(prefix);
        TopicSetup.ensure(cluster, partitions, Optional.empty(), Duration.ofDays(1));
        return cluster;
    }

    public Map<String, String> kafkaProperties() {
        return Map.of("bootstrap.servers", bootstrapServers());
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    public String registryUrl() {
        return registry.url();
    }

    public void stopBroker() {
        broker.close();
    }

    /** Stops the broker if it runs, and starts it on the same port. */
    public void restartBroker() {
        broker.close();
        broker = EmbeddedBroker.start(
                folder, HOST, URI.create("//" + bootstrapServers()).getPort());
    }

    public void stopRegistry() {
        registry.close();
    }

    /** Stops the registry if it runs, and starts it on the same port. The broker must be running. */
    public void restartRegistry() {
        registry.close();
        registry = EmbeddedRegistry.start(
                kafkaProperties(), HOST, URI.create(registryUrl()).getPort());
    }

    @Override
    public void close() {
        registry.close();
        broker.close();
    }
}
