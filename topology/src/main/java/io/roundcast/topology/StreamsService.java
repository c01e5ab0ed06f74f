package io.roundcast.topology;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.Cluster;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.ObjectState;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.ThreadMetadata;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running pipelines. A stream thread that fails is replaced, and takes up from the last commit. */
public final class StreamsService implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsService.class);
    private static final Duration MIN_CLEANUP_DELAY = Duration.ofSeconds(1);
    private static final Duration MAX_CLEANUP_DELAY = Duration.ofMinutes(1);
    private static final Duration PATIENCE_TO_STOP = Duration.ofSeconds(10);

    private final AtomicBoolean stopping = new AtomicBoolean();
    private final Map<String, ExecutorService> solvers = new ConcurrentHashMap<>();
    private final ThreadFailures failures = new ThreadFailures(stopping::get);
    private final int partitions;
    private final Wire wire;
    private final LocalState state;
    private final Topology topology;
    private final StreamsConfig config;
    private final RestoreProgress restores = new RestoreProgress(System::nanoTime);

    /** A copy of a store that has not followed its changelog for this long may have missed tombstones. */
    private final Duration maxStoreAge;

    private volatile KafkaStreams streams;
    private volatile Readiness readiness;
    private volatile Instant currentAt = Instant.EPOCH;
    private boolean hasStandbys;

    public StreamsService(Cluster cluster, StreamsSettings settings, List<Area> areas, MeterRegistry meters)
            throws IOException, InterruptedException {
        SharedRocksDb.loadLibrary(settings.folder());
        partitions = InternalTopics.partitionsInUse(cluster).orElse(settings.partitions());
        wire = new Wire(cluster, stopping::get);
        topology =
                Pipelines.build(new Plumbing(new StreamsBuilder(), wire, partitions, this::solversOf, meters), areas);
        state = new LocalState(settings.folder(), StreamsSettings.applicationId(cluster));
        StreamsConfig prepared = InternalTopics.prepare(cluster, settings, topology, partitions);
        // The other half is left for catching up.
        maxStoreAge = TombstoneRetention.of(cluster).dividedBy(2);
        config = droppingIdleStores(prepared);
        open();
        Gauge.builder("roundcast.lag.records", this::lagRecords)
                .description("Records that wait for this instance, in its input and internal topics")
                .register(meters);
    }

    private void open() throws IOException {
        state.open(maxStoreAge, Instant.now());
        KafkaStreams opened = new KafkaStreams(topology, config);
        opened.setUncaughtExceptionHandler(failures);
        opened.setGlobalStateRestoreListener(restores);
        readiness = new Readiness(() -> consumerMetrics(opened), System::nanoTime);
        streams = opened;
    }

    /** The stores of a task that has moved away are removed within twice this delay, before they could be too old to take up. */
    private StreamsConfig droppingIdleStores(StreamsConfig prepared) {
        Map<String, Object> properties = prepared.originals();
        long delayMillis = Math.min(
                MAX_CLEANUP_DELAY.toMillis(), Math.max(MIN_CLEANUP_DELAY.toMillis(), maxStoreAge.toMillis() / 2));
        properties.put(
                StreamsConfig.STATE_CLEANUP_DELAY_MS_CONFIG,
                Math.min(delayMillis, prepared.getLong(StreamsConfig.STATE_CLEANUP_DELAY_MS_CONFIG)));
        return new StreamsConfig(properties);
    }

    public void start() {
        streams.start();
    }

    /** Whether the pipelines are at work, and no record is waiting for the registry. */
    public boolean isReady() {
        return readiness.isReady(streams.state()) && !wire.isWaitingForRegistry();
    }

    /** What the planner holds on an object, where this instance can tell; {@code latest} is the area's newest request. */
    public Optional<ObjectState> lookUp(Area area, String object, Instant latest) {
        return ObjectState.read(streams, partitions, area, object, latest);
    }

    /** The {@code application.server} of the instance that plans the area, as of the last rebalance. */
    public Optional<String> ownerOf(Area area) {
        return AreaOwner.find(streams, partitions, area);
    }

    /** Throws if the pipelines have stopped for good, so that only a restart helps. Its owner calls this a few times a second. */
    public synchronized void check() {
        failures.check(streams.state());
        Duration behind = Duration.between(currentAt, Instant.now());
        if (hasStandbys
                && behind.compareTo(maxStoreAge) > 0
                && behind.compareTo(Readiness.PATIENCE) > 0
                && !stopping.get()) {
            rebuildStores(behind);
        } else if (streams.state() == KafkaStreams.State.RUNNING && isReady()) {
            currentAt = Instant.now();
            hasStandbys = streams.metadataForLocalThreads().stream()
                    .anyMatch(thread -> !thread.standbyTasks().isEmpty());
            restores.clear();
        }
        restores.warnings().forEach(LOG::warn);
    }

    /** Kafka Streams drops an active task's stores when the instance was paused or cut off, but goes on with a standby's. */
    private void rebuildStores(Duration behind) {
        LOG.warn(
                "The standby stores may be {} s behind, which is too long to trust, so all are rebuilt",
                behind.toSeconds());
        hasStandbys = false;
        currentAt = Instant.EPOCH;
        if (!streams.close(Duration.ofMinutes(1))) {
            throw new IllegalStateException(
                    "the pipelines did not stop to rebuild their stores; start the service again");
        }
        try {
            open();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        start();
    }

    @Override
    public synchronized void close() throws IOException {
        stopping.set(true);
        boolean inOrder = streams.close(PATIENCE_TO_STOP);
        solvers.values().forEach(ExecutorService::shutdownNow);
        if (inOrder) {
            state.release(currentAt);
        }
    }

    /** Each pipeline has threads of its own, so that a large placement does not hold up a cycle. One fewer than the cores leaves the stream thread its share. */
    private Executor solversOf(String pipeline) {
        return solvers.computeIfAbsent(
                pipeline,
                unused -> Executors.newFixedThreadPool(
                        Math.max(1, Runtime.getRuntime().availableProcessors() - 1), solve -> {
                            Thread thread = new Thread(solve, pipeline + " solver");
                            thread.setDaemon(true);
                            return thread;
                        }));
    }

    /** Kafka Streams goes on listing the metrics of a thread that has died, frozen at their last values or ageing for ever. */
    static Stream<? extends Metric> consumerMetrics(KafkaStreams streams) {
        Set<String> live = streams.metadataForLocalThreads().stream()
                .map(ThreadMetadata::consumerClientId)
                .collect(Collectors.toSet());
        return streams.metrics().values().stream()
                .filter(metric -> live.contains(metric.metricName().tags().get("client-id")));
    }

    private double lagRecords() {
        return consumerMetrics(streams)
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                // Kafka reports a topic with a dot in its name twice, once with underscores.
                .collect(Collectors.toMap(
                        metric -> metric.metricName().tags().toString().replace('.', '_'),
                        Metric::metricValue,
                        (one, twin) -> one))
                .values()
                .stream()
                .mapToDouble(lag -> lag instanceof Double records && !records.isNaN() ? records : 0)
                .sum();
    }
}
