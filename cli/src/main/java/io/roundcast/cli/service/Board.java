package io.roundcast.cli.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.cli.status.plans.StandingPlans;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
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
    private static final List<Topic<?>> CAROUSEL = List.of(Topic.CYCLES, Topic.PERIODIC_SCHEDULES);

    private final List<Area> areas;
    private final Map<String, AreaStatus> statuses = new ConcurrentHashMap<>();
    private final Map<String, CycleSummary> summaries = new ConcurrentHashMap<>();
    private final PlanShelf<Cycle> cycles = new PlanShelf<>(Cycle.class);
    private final PlanShelf<PeriodicSchedule> periodicSchedules = new PlanShelf<>(PeriodicSchedule.class);
    private final StandingPlans plans;
    private final Map<String, Optional<AiringReport>> airings = new ConcurrentHashMap<>();
    private final Set<Topic<?>> caughtUp = ConcurrentHashMap.newKeySet();
    private final List<Worker> workers = new CopyOnWriteArrayList<>();

    Board(List<Area> areas, MeterRegistry meters) {
        this.areas = areas;
        this.plans = new StandingPlans(areas, meters);
        areas.forEach(area -> airings.put(area.name(), Optional.empty()));
    }

    void follow(Cluster cluster, ServiceMetrics metrics) {
        watch(cluster, Topic.AREAS, status -> statuses.put(status.getArea(), status));
        watch(cluster, Topic.DEAD_LETTERS, metrics::count);
        watch(cluster, Topic.AIRINGS, report -> {
            post(report);
            metrics.count(report);
        });
        watchPlans("carousel reader", cluster, CAROUSEL, this::postCarousel, () -> caughtUp.addAll(CAROUSEL));
        // These have a reader apart, so that a backlog of large plans holds up neither the cycle's exports nor
        // readiness.
        watchPlans("plans reader", cluster, StandingPlans.topics(), plans::post, plans::markCurrent);
    }

    /** Whether what stood at the start has been read, so that no answer is older than one given before a restart. */
    public boolean isCurrent() {
        return caughtUp.contains(Topic.AREAS) && caughtUp.containsAll(CAROUSEL);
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
        return cycles.get(area);
    }

    Optional<CycleSummary> summary(String area) {
        return Optional.ofNullable(summaries.get(area));
    }

    public Optional<PeriodicSchedule> periodicSchedule(String area) {
        return periodicSchedules.get(area);
    }

    /** The plans of every planner but the carousel's. */
    public StandingPlans plans() {
        return plans;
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
                    if (reader.caughtUp()) {
                        caughtUp.add(topic);
                    }
                }
            }
        }));
    }

    private void watchPlans(
            String name, Cluster cluster, List<Topic<?>> topics, Consumer<SpecificRecord> sink, Runnable whenCurrent) {
        workers.add(Worker.start(name, wanted -> {
            try (PlanReader<SpecificRecord> reader = new PlanReader<>(cluster, topics)) {
                while (wanted.getAsBoolean()) {
                    reader.poll(POLL).forEach(sink);
                    if (reader.caughtUp()) {
                        whenCurrent.run();
                    }
                }
            }
        }));
    }

    void postCarousel(SpecificRecord plan) {
        if (plan instanceof Cycle cycle) {
            cycles.put(cycle.getHeader().getArea(), cycle);
            summaries.put(cycle.getHeader().getArea(), CycleSummary.of(cycle));
        } else if (plan instanceof PeriodicSchedule schedule) {
            periodicSchedules.put(schedule.getHeader().getArea(), schedule);
        }
    }
}
