package io.roundcast.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.cli.embedded.recovery.LogRecovery;
import io.roundcast.cli.embedded.recovery.MetadataCopy;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.EligibleLeaderReplicasVersion;
import org.apache.kafka.server.common.MetadataVersion;
import org.slf4j.LoggerFactory;

/** A real Kafka broker and its KRaft controller in this process, with their logs in a folder. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String FLAG = "--kafka-port";

    static {
        // Kafka logs through SLF4J, yet starts all of Log4j to offer its levels over JMX.
        System.getProperties()
                .putIfAbsent("log4j2.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    }

    private final KafkaRaftServer server;
    private final String bootstrapServers;
    private final MetadataCopy metadata;
    private final Optional<String> repair;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(
            KafkaRaftServer server, String bootstrapServers, MetadataCopy metadata, Optional<String> repair) {
        this.metadata = metadata;
        this.repair = repair;
        this.server = server;
        this.bootstrapServers = bootstrapServers;
    }

    /**
     * Returns once the broker serves clients. The folder may be new, or one that a broker left, on any port and
     * however it ended.
     *
     * @param port 0 for any free one
     * @throws BadInputException if the port is busy or the folder is unusable
     */
    public static EmbeddedBroker start(Path folder, String host, int port) {
        Path logs = folder.toAbsolutePath().resolve("logs");
        if (logs.toString().contains(",")) {
            throw new BadInputException("Kafka cannot keep its logs in " + folder
                    + ", since the path has a comma; choose another folder with --data");
        }
        String loopback = InetAddress.getLoopbackAddress().getHostAddress();
        String advertised;
        KafkaRaftServer server;
        MetadataCopy metadata = new MetadataCopy(logs);
        Optional<String> repair;
        // Kafka has to be told its ports beforehand, so they are held during the slow preparations.
        try (ServerSocket forClients = Ports.reserve(host, port, FLAG);
                ServerSocket forController = Ports.reserve(loopback, 0, FLAG)) {
            advertised = Ports.authority(Ports.reachableName(host), forClients.getLocalPort());
            repair = repair(logs, metadata);
            server = prepare(
                    logs,
                    Ports.authority(host, forClients.getLocalPort()),
                    advertised,
                    Ports.authority(loopback, forController.getLocalPort()));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        EmbeddedBroker broker = new EmbeddedBroker(server, advertised, metadata, repair);
        try {
            server.startup();
        } catch (Exception fault) { // Scala throws checked exceptions undeclared.
            broker.close();
            Ports.requireFree(host, port, FLAG);
            throw unusable(logs, fault);
        }
        metadata.keepCurrent();
        return broker;
    }

    /** The address for clients, as {@code host:port}. */
    public String bootstrapServers() {
        return bootstrapServers;
    }

    /** What had to be repaired at the start. Any copy of the topics that was made before then may hold more than they do. */
    public Optional<String> repair() {
        return repair;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            server.shutdown();
            server.awaitShutdown();
            metadata.close();
        }
    }

    private static Optional<String> repair(Path logs, MetadataCopy metadata) {
        if (!Files.isDirectory(logs)) {
            return Optional.empty();
        }
        try {
            Optional<String> report = Stream.of(metadata.restore(), LogRecovery.repair(logs))
                    .flatMap(Optional::stream)
                    .reduce((first, second) -> first + " " + second);
            report.ifPresent(LoggerFactory.getLogger(EmbeddedBroker.class)::warn);
            return report;
        } catch (IOException | RuntimeException fault) {
            throw unusable(logs, fault);
        }
    }

    private static KafkaRaftServer prepare(Path logs, String listener, String advertised, String controller) {
        explainFatalFaults(logs);
        try {
            if (!Files.exists(logs)) {
                format(logs);
            }
            return new KafkaRaftServer(
                    new KafkaConfig(BrokerSettings.of(logs, listener, advertised, controller), false), Time.SYSTEM);
        } catch (Exception fault) {
            throw unusable(logs, fault);
        }
    }

    /** Formats a draft and renames it, so that a kill cannot leave half a format. */
    private static void format(Path logs) throws Exception {
        Path draft = logs.resolveSibling("logs.new");
        Utils.delete(draft.toFile());
        Files.createDirectories(draft);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(BrokerSettings.NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(BrokerSettings.CONTROLLER_LISTENER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                // With this feature, a lone replica comes back from each crash by an unclean election.
                .setFeatureLevel(EligibleLeaderReplicasVersion.FEATURE_NAME, (short) 0)
                .setDirectories(List.of(draft.toString()))
                .setMetadataLogDirectory(draft.toString())
                .run();
        Files.move(draft, logs, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Kafka ends the process when it loses its disk, and with its log silenced would do so without a word. */
    private static void explainFatalFaults(Path logs) {
        Exit.Procedure halt = (status, message) -> {
            LoggerFactory.getLogger(EmbeddedBroker.class)
                    .error(
                            "The embedded broker cannot go on. Check that {} is intact, writable and has room"
                                    + " ({} MB free); ROUNDCAST_LOG=warn shows Kafka's reason",
                            logs,
                            logs.toFile().getUsableSpace() / 1_000_000);
            // Shutdown hooks would wait for the very thread that is failing.
            Runtime.getRuntime().halt(1);
        };
        Exit.setExitProcedure(halt);
        Exit.setHaltProcedure(halt);
    }

    private static BadInputException unusable(Path logs, Throwable fault) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = Objects.requireNonNullElse(root.getMessage(), root.toString());
        return new BadInputException(
                "the embedded broker cannot start in " + logs + " (" + reason.replaceAll("\\s+", " ")
                        + "); mend that, or choose another folder with --data",
                fault);
    }
}
