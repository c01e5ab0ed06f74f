package io.roundcast.cli.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.cli.config.RegistrySettings;
import io.roundcast.cli.embedded.DataFolder;
import io.roundcast.cli.embedded.EmbeddedBroker;
import io.roundcast.cli.embedded.EmbeddedRegistry;
import io.roundcast.cli.embedded.Ports;
import io.roundcast.cli.http.Peers;
import io.roundcast.cli.http.Reply;
import io.roundcast.cli.http.WebServer;
import io.roundcast.cli.status.AreaRoutes;
import io.roundcast.cli.status.AreaSnapshot;
import io.roundcast.cli.status.Facts;
import io.roundcast.cli.status.History;
import io.roundcast.connectors.export.ExportFolder;
import io.roundcast.connectors.follow.Follower;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.topology.LocalState;
import io.roundcast.topology.StreamsService;
import io.roundcast.topology.StreamsSettings;
import io.roundcast.topology.WarmUp;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.ObjectState;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole service: broker and registry where they are embedded, the pipelines, the follower and the HTTP routes. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final String STREAMS = "streams";
    private static final Duration GLANCE = Duration.ofMillis(500);

    private final Configuration configuration;
    private final Parts parts = new Parts();
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Board board;
    private final ServiceMetrics metrics;
    private final AtomicBoolean ready = new AtomicBoolean();
    private final List<Worker> workers = new ArrayList<>();
    private final Followers followers;
    private final Cluster cluster;
    private final StreamsService streams;
    private final String httpUrl;
    private final String advertised;
    private String registryAddress = "a real one";
    private boolean areasMetered;

    /** Starts everything, or stops what it had started and throws. */
    public Service(Configuration configuration) throws IOException, InterruptedException {
        this.configuration = configuration;
        this.board = new Board(configuration.areas(), meters);
        this.metrics = new ServiceMetrics(meters, board);
        Gauge.builder("roundcast.ready", () -> ready.get() ? 1 : 0)
                .description("1 while /health/ready answers 200")
                .register(meters);
        boolean started = false;
        try {
            configuration.http().requireTokenBeyondLoopback();
            followers =
                    new Followers(configuration.logs(), configuration.kafka().topicPrefix());
            Optional<ExportFolder> exports =
                    configuration.exports().folder().map(folder -> ExportFolder.open(folder, LOG::warn));
            DataFolder data = parts.add(DataFolder.open(configuration.data()));
            requireFreePorts();
            parts.add(Worker.start("warm-up", wanted -> WarmUp.run(data.resolve(STREAMS))));
            Facts facts = new LiveFacts();
            History history = new History(facts, meters);
            Routes routes = new Routes(
                    facts, new AreaRoutes(facts, history, board.plans(), configuration.exports()), meters, ready::get);
            WebServer server = parts.add(new WebServer(configuration.http(), routes));
            httpUrl = server.url();
            advertised = configuration.http().advertised(server.port());
            cluster = connect(data);
            openLogs();
            KafkaSettings kafka = configuration.kafka();
            StreamsSettings settings =
                    new StreamsSettings(data.resolve(STREAMS), kafka.partitions(), kafka.replicationFactor());
            streams = parts.add(new StreamsService(advertising(cluster), settings, configuration.areas(), meters));
            watchExpiry(data);
            streams.start();
            followers.start(Follower::follow);
            parts.add(board).follow(cluster, metrics);
            repeat("history", GLANCE, () -> history.sample(Instant.now()));
            exports.ifPresent(folder ->
                    repeat("export writer", GLANCE, new ExportRounds(board, configuration.exports(), folder)));
            started = true;
        } finally {
            if (!started) {
                parts.close();
            }
        }
    }

    public Cluster cluster() {
        return cluster;
    }

    public Board board() {
        return board;
    }

    public String httpUrl() {
        return httpUrl;
    }

    /** Where its servers are, with no secret. */
    public String describe() {
        return httpUrl + " (" + cluster + ", registry: " + registryAddress + ")";
    }

    /** Keeps readiness current, and throws if a part has failed for good. Its owner calls this a few times a second. */
    public void supervise() {
        workers.forEach(Worker::check);
        followers.check();
        board.check();
        streams.check();
        if (!areasMetered && board.isCurrent()) {
            metrics.addAreas();
            areasMetered = true;
        }
        ready.set(areasMetered && streams.isReady());
    }

    @Override
    public void close() {
        ready.set(false);
        parts.close();
    }

    private void requireFreePorts() {
        Endpoint broker = configuration.kafka().embedded();
        Endpoint registry = configuration.registry().embedded();
        Endpoint http = configuration.http().endpoint();
        Ports.requireFree(http.host(), http.port(), "--http-port");
        if (configuration.kafka().bootstrapServers().isEmpty()) {
            Ports.requireFree(broker.host(), broker.port(), "--kafka-port");
        }
        if (configuration.registry().url().isEmpty()) {
            Ports.requireFree(registry.host(), registry.port(), "--registry-port");
        }
    }

    private String startBroker(DataFolder data) throws IOException {
        Endpoint address = configuration.kafka().embedded();
        EmbeddedBroker broker = parts.add(EmbeddedBroker.start(data.resolve("kafka"), address.host(), address.port()));
        if (broker.repair().isPresent()) {
            LocalState.invalidate(data.resolve(STREAMS));
        }
        return broker.bootstrapServers();
    }

    private Cluster connect(DataFolder data) throws IOException {
        KafkaSettings kafka = configuration.kafka();
        TlsProbe.check(kafka);
        RegistrySettings registry = configuration.registry();
        Map<String, String> properties = kafka.propertiesFor(
                kafka.bootstrapServers().isPresent() ? kafka.bootstrapServers().get() : startBroker(data));
        RegistrySerdes serdes = registry.serdesFor(registry.url().orElseGet(() -> {
            registryAddress = parts.add(EmbeddedRegistry.start(
                            properties,
                            kafka.replicationFactor(),
                            registry.embedded().host(),
                            registry.embedded().port()))
                    .url();
            return registryAddress;
        }));
        serdes.check();
        Cluster connected = new Cluster(properties, kafka.topicPrefix(), serdes);
        serdes.registerSchemas(connected);
        Clusters.ensureTopics(connected, kafka);
        return connected;
    }

    /** A second follower of a log is refused here, before this instance takes a share of another's tasks. */
    private void openLogs() throws InterruptedException {
        if (configuration.kafka().bootstrapServers().isEmpty()) {
            Clusters.ensureLogTopics(cluster, configuration.kafka(), followers.topicNames());
        }
        parts.add(followers).open(cluster, configuration);
        followers.addMeters(meters);
    }

    private void watchExpiry(DataFolder data) {
        List<String> inputs = Topic.all().stream()
                .filter(topic -> topic.kind() == Topic.Kind.EVENTS && !topic.equals(Topic.DEAD_LETTERS))
                .map(cluster::nameOf)
                .toList();
        String group = StreamsSettings.applicationId(cluster);
        watchExpiry(group, inputs, data.resolve("events.offsets"));
        if (!followers.topicNames().isEmpty()) {
            watchExpiry(
                    cluster.topicPrefix() + "log-topics", followers.topicNames(), data.resolve("log-topics.offsets"));
        }
    }

    private void watchExpiry(String group, Collection<String> topics, Path file) {
        ExpiredEvents expired = new ExpiredEvents(cluster, group, topics, file, meters);
        expired.check();
        repeat("expiry check", ExpiredEvents.INTERVAL, expired::check);
        // It is closed before its worker, which ends a call that waits for Kafka.
        parts.add(expired);
    }

    /** Does a chore at intervals once the board is current, on a thread of its own, since a disk may stall. */
    private void repeat(String name, Duration interval, Runnable chore) {
        Semaphore closed = new Semaphore(0);
        Worker.Job job = wanted -> {
            while (!closed.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                if (board.isCurrent()) {
                    chore.run();
                }
            }
        };
        workers.add(parts.add(Worker.start(name, job, closed::release)));
    }

    /** Kafka Streams tells every instance the others' addresses, along with what each one holds. */
    private Cluster advertising(Cluster plain) {
        Map<String, String> properties = new HashMap<>(plain.properties());
        properties.put("application.server", advertised);
        return new Cluster(properties, plain.topicPrefix(), plain.serdes());
    }

    /** The board becomes current only after the pipelines have started, so no route meets a half-made service. */
    private final class LiveFacts implements Facts {
        private final Peers peers = new Peers(configuration.http().token());

        @Override
        public List<Area> areas() {
            return board.areas();
        }

        @Override
        public boolean isCurrent() {
            return board.isCurrent();
        }

        @Override
        public AreaSnapshot snapshot(Area area) {
            String name = area.name();
            return new AreaSnapshot(
                    area, board.status(name), board.cycle(name), board.periodicSchedule(name), board.airing(name));
        }

        @Override
        public AreaStatus status(Area area) {
            return board.status(area.name());
        }

        @Override
        public Optional<Outlook> outlook(Area area) {
            return Optional.ofNullable(status(area).getOutlook())
                    .or(() -> board.summary(area.name()).map(CycleSummary::outlook));
        }

        @Override
        public Optional<Reply> askOwner(Area area, String path) {
            return streams.ownerOf(area)
                    .filter(owner -> !owner.equals(advertised))
                    .flatMap(owner -> peers.ask(owner, path));
        }

        @Override
        public Optional<ObjectState> lookUp(Area area, String object) {
            Instant latest = board.status(area.name()).getLatestRequestAt();
            return streams.lookUp(area, object, Objects.requireNonNullElse(latest, Instant.EPOCH));
        }
    }
}
