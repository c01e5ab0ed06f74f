package io.roundcast.topology;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.Cluster;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.ObjectState;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Wire;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;

/** The running pipelines. A stream thread that fails is replaced, and takes up from the last commit. */
public final class StreamsService implements AutoCloseable {
    private static final Duration PATIENCE_TO_STOP = Duration.ofSeconds(10);

    private final AtomicBoolean stopping = new AtomicBoolean();
    private final Map<String, ExecutorService> solvers = new ConcurrentHashMap<>();
    private final ThreadFailures failures = new ThreadFailures(stopping::get);
    private final int partitions;
    private final Wire wire;
    private final LocalState state;
    private final KafkaStreams streams;
    private final Readiness readiness;

    public StreamsService(Cluster cluster, StreamsSettings settings, List<Area> areas, MeterRegistry meters)
            throws IOException, InterruptedException {
        SharedRocksDb.loadLibrary(settings.folder());
        partitions = InternalTopics.partitionsInUse(cluster).orElse(settings.partitions());
        wire = new Wire(cluster, stopping::get);
        Topology topology =
                Pipelines.build(new Plumbing(new StreamsBuilder(), wire, partitions, this::solversOf, meters), areas);
        state = new LocalState(settings.folder(), StreamsSettings.applicationId(cluster));
        streams = new KafkaStreams(topology, InternalTopics.prepare(cluster, settings, topology, partitions));
        readiness = new Readiness(streams::metrics, System::nanoTime);
        streams.setUncaughtExceptionHandler(failures);
        Gauge.builder("roundcast.lag.records", this::lagRecords)
                .description("Records that wait for this instance, in its input and internal topics")
                .register(meters);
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

    /** Throws if the pipelines have stopped for good, so that only a restart helps. */
    public void check() {
        failures.check(streams.state());
    }

    @Override
    public void close() throws IOException {
        stopping.set(true);
        boolean inOrder = streams.close(PATIENCE_TO_STOP);
        solvers.values().forEach(ExecutorService::shutdownNow);
        if (inOrder) {
            state.release();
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

    private double lagRecords() {
        return streams.metrics().values().stream()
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
