package io.roundcast.perf.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.EligibleLeaderReplicasVersion;
import org.apache.kafka.server.common.MetadataVersion;

/** One node of a KRaft cluster, both broker and controller, as a process. */
public final class Broker {
    static final String BYTES_IN_METER = "kafka.server:type=BrokerTopicMetrics,name=BytesInPerSec";

    private static final String CLUSTER_ID = "cm91bmRjYXN0LXJpZy0wMQ";
    private static final String CONTROLLER = "CONTROLLER";

    /**
     * The defaults for new topics stay Kafka's own, one copy and one in sync, so that a topic which Roundcast made
     * without its own setting is found out. Compaction waits, since readers are checked for seeing every version.
     */
    private static final String TUNING = """
            process.roles=broker,controller
            auto.create.topics.enable=false
            offsets.topic.num.partitions=3
            transaction.state.log.num.partitions=3
            group.initial.rebalance.delay.ms=0
            broker.session.timeout.ms=5000
            broker.heartbeat.interval.ms=500
            transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
            log.cleaner.min.compaction.lag.ms=60000
            log.cleaner.backoff.ms=1000
            log.cleaner.dedupe.buffer.size=8388608
            log.index.size.max.bytes=262144
            offsets.load.buffer.size=1048576
            transaction.state.log.load.buffer.size=1048576
            num.network.threads=1
            num.io.threads=2
            background.threads=2
            group.coordinator.threads=1
            metadata.max.idle.interval.ms=0
            metric.reporters=
            """;

    private Broker() {}

    /** The properties file of a node, counted from 0, where the lists give every node's {@code host:port}. */
    static String settings(int node, List<String> forClients, List<String> controllers, Path logs) {
        int copies = Math.min(3, controllers.size());
        return TUNING
                + String.join(
                        "\n",
                        "node.id=" + node,
                        "log.dirs=" + logs,
                        "listeners=PLAINTEXT://" + forClients.get(node) + "," + CONTROLLER + "://"
                                + controllers.get(node),
                        "controller.listener.names=" + CONTROLLER,
                        "controller.quorum.voters="
                                + IntStream.range(0, controllers.size())
                                        .mapToObj(voter -> voter + "@" + controllers.get(voter))
                                        .collect(Collectors.joining(",")),
                        "offsets.topic.replication.factor=" + copies,
                        "transaction.state.log.replication.factor=" + copies,
                        "transaction.state.log.min.isr=" + (copies / 2 + 1),
                        "metrics.jmx.include=" + BYTES_IN_METER + ".*");
    }

    /** Takes the properties file. */
    public static void main(String[] args) throws Exception {
        Properties settings = Utils.loadProps(args[0]);
        KafkaConfig config = new KafkaConfig(settings, false);
        String logs = settings.getProperty("log.dirs");
        Formatter formatter = new Formatter()
                .setIgnoreFormatted(true)
                .setClusterId(CLUSTER_ID)
                .setNodeId(config.nodeId())
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setControllerListenerName(CONTROLLER)
                .setMetadataLogDirectory(logs)
                .setDirectories(List.of(logs));
        if (!settings.getProperty("controller.quorum.voters").contains(",")) {
            // As in the embedded broker: a lone replica would otherwise come back only by an unclean election.
            formatter.setFeatureLevel(EligibleLeaderReplicasVersion.FEATURE_NAME, (short) 0);
        }
        formatter.run();
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        server.startup();
        server.awaitShutdown();
    }
}
