package io.roundcast.cli.service;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.schemas.plans.PlanReader;
import io.roundcast.schemas.topics.TopicReader;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/**
 * What has been published, as this instance last read it from Kafka. The routes and metrics answer from here, so they
 * show committed values only, and for every area, whichever instance plans it.
 */
public final class Board implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final List<Area> areas;
    private final Map<String, AreaStatus> statuses = new ConcurrentHashMap<>();
    private final Map<String, Cycle> cycles = new ConcurrentHashMap<>();
    private final Map<String, PeriodicSchedule> periodicSchedules = new ConcurrentHashMap<>();
    private final Map<String, Optional<AiringReport>> airings = new ConcurrentHashMap<>();
    private final Set<Topic<?>> caughtUp = ConcurrentHashMap.newKeySet();
    private final List<Worker> workers = new CopyOnWriteArrayList<>();

    Board(List<Area> areas) {
        this.areas = areas;
        areas.forEach(area -> airings.put(area.name(), Optional.empty()));
    }

    void follow(Cluster cluster, ServiceMetrics metrics) {
        watch(cluster, Topic.AREAS, status -> statuses.put(status.getArea(), status));
        watch(cluster, Topic.DEAD_LETTERS, metrics::count);
        watch(cluster, Topic.AIRINGS, report -> {
            post(report);
            metrics.count(report);
        });
        watchPlans(cluster, Topic.CYCLES, cycles);
        watchPlans(cluster, Topic.PERIODIC_SCHEDULES, periodicSchedules);
    }

    /** Whether what stood at the start has been read, so that no answer is older than one given before a restart. */
    public boolean isCurrent() {
        return caughtUp.containsAll(List.of(Topic.AREAS, Topic.CYCLES, Topic.PERIODIC_SCHEDULES));
    }

    public List<Area> areas() {
        return areas;
    }

    /** All zeros for an area that has published nothing. */
    public AreaStatus status(String area) {
        AreaStatus status = statuses.get(area);
        return status != null
                ? status
                : new AreaStatus(
                        area, Instant.EPOCH, 0L, Map.of(), null, 0L, null, null, 0L, 0.0, null, List.of(), null);
    }

    public Optional<Cycle> cycle(String area) {
        return Optional.ofNullable(cycles.get(area));
    }

    public Optional<PeriodicSchedule> periodicSchedule(String area) {
        return Optional.ofNullable(periodicSchedules.get(area));
    }

    /** The last report from any transmitter of the area. */
    public Optional<AiringReport> airing(String area) {
        return airings.getOrDefault(area, Optional.empty());
    }

    /** Partitions are read in any order, so the later report stays, unless its time is yet to come. */
    void post(AiringReport report) {
        airings.computeIfPresent(
                report.getArea(),
                (area, held) -> held.filter(it -> it.getTime().isAfter(report.getTime())
                                && it.getTime().isBefore(Instant.now()))
                        .or(() -> Optional.of(report)));
    }

    void check() {
        workers.forEach(Worker::check);
    }

    @Override
    public void close() {
        workers.forEach(Worker::close);
    }

    private <T extends SpecificRecord> void watch(Cluster cluster, Topic<T> topic, Consumer<T> sink) {
        workers.add(Worker.start(topic.name() + " reader", wanted -> {
            try (TopicReader<T> reader = new TopicReader<>(cluster, topic)) {
                while (wanted.getAsBoolean()) {
                    reader.poll(POLL).stream()
                            .map(TopicReader.Entry::value)
                            .filter(Objects::nonNull)
                            .forEach(sink);
                    mark(topic, reader.caughtUp());
                }
            }
        }));
    }

    private <T extends SpecificRecord> void watchPlans(Cluster cluster, Topic<T> topic, Map<String, T> latest) {
        workers.add(Worker.start(topic.name() + " reader", wanted -> {
            try (PlanReader<T> reader = new PlanReader<>(cluster, topic)) {
                while (wanted.getAsBoolean()) {
                    reader.poll(POLL)
                            .forEach(
                                    plan -> latest.put(PlanChunks.headerOf(plan).getArea(), plan));
                    mark(topic, reader.caughtUp());
                }
            }
        }));
    }

    private void mark(Topic<?> topic, boolean current) {
        if (current) {
            caughtUp.add(topic);
        }
    }
}
