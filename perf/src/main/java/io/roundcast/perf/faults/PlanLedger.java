package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.plans.PlanReader;
import io.roundcast.schemas.topics.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;

/**
 * Every plan that any consumer has seen. One consumer joins the raw chunks by its own rules, and others use {@link
 * PlanReader}; all must see the same content under each version.
 */
final class PlanLedger {
    static final List<Topic<? extends SpecificRecord>> TOPICS = List.of(Topic.CYCLES, Topic.PERIODIC_SCHEDULES);

    private static final List<String> ARRAYS = List.of("objects", "pages", "runs");
    private static final Duration POLL = Duration.ofMillis(200);

    private record Series(String type, String area) {}

    private record Edition(Series series, long version) {}

    private final Cluster cluster;
    private final Map<Edition, List<Object>> contents = new ConcurrentHashMap<>();
    private final Map<Series, PlanHeader> joined = new ConcurrentHashMap<>();
    private final Map<Series, Long> read = new ConcurrentHashMap<>();
    private final AtomicLong plans = new AtomicLong();
    private final AtomicLong chunkedPlans = new AtomicLong();
    private volatile boolean rereading;

    PlanLedger(Cluster cluster) {
        this.cluster = cluster;
    }

    /** The header of the area's latest whole cycle. */
    Optional<PlanHeader> latestCycle(String area) {
        return Optional.ofNullable(joined.get(new Series("Cycle", area)));
    }

    long plans() {
        return plans.get();
    }

    long chunkedPlans() {
        return chunkedPlans.get();
    }

    /** Whether both consumers hold the same versions, so that each plan of the one has been held against the other's. */
    boolean readersAgree() {
        return joined.entrySet().stream()
                .allMatch(latest -> read.getOrDefault(latest.getKey(), 0L)
                        == latest.getValue().getVersion());
    }

    /** Comes between the end of the consumers and their new start. After a rollback, a version may get new content. */
    void prepareToReread(boolean rolledBack) {
        rereading = true;
        joined.clear();
        read.clear();
        if (rolledBack) {
            contents.clear();
        }
    }

    /** Reads committed chunks, and requires each version to follow the last, whole and with its chunks in order. */
    void joinChunks(BooleanSupplier wanted) {
        Map<Series, List<SpecificRecord>> unfinished = new HashMap<>();
        try (TopicReader<SpecificRecord> chunks = new TopicReader<>(cluster, TOPICS)) {
            while (wanted.getAsBoolean()) {
                boolean compacted = rereading && !chunks.caughtUp();
                for (TopicReader.Entry<SpecificRecord> entry : chunks.poll(POLL)) {
                    Violation.unless(entry.fault() == null, "a chunk cannot be decoded: " + entry.fault());
                    SpecificRecord chunk = entry.value();
                    if (chunk != null) {
                        List<SpecificRecord> held =
                                unfinished.computeIfAbsent(seriesOf(chunk), series -> new ArrayList<>());
                        if (compacted) {
                            joinCompacted(chunk, held);
                        } else {
                            join(chunk, held);
                        }
                    }
                }
            }
        }
    }

    void readPlans(BooleanSupplier wanted) {
        try (PlanReader<SpecificRecord> reader = new PlanReader<>(cluster, TOPICS)) {
            while (wanted.getAsBoolean()) {
                for (SpecificRecord plan : reader.poll(POLL)) {
                    long version = headerOf(plan).getVersion();
                    long last = read.getOrDefault(seriesOf(plan), 0L);
                    Violation.unless(version > last, seriesOf(plan) + " went from version " + last + " to " + version);
                    enter(List.of(plan));
                    read.put(seriesOf(plan), version);
                }
            }
        }
    }

    /** Requires a consumer that starts now to get every area's plan, as the others saw it. */
    void readLate(Rig rig) throws Exception {
        Map<Series, PlanHeader> missing = new HashMap<>(joined);
        try (PlanReader<SpecificRecord> reader = new PlanReader<>(cluster, TOPICS)) {
            rig.await(() -> {
                for (Stopwatch reading = new Stopwatch(); !reader.caughtUp() && reading.seconds() < 5; ) {
                    for (SpecificRecord plan : reader.poll(POLL)) {
                        enter(List.of(plan));
                        missing.computeIfPresent(
                                seriesOf(plan),
                                (series, known) -> headerOf(plan).getVersion() < known.getVersion() ? known : null);
                    }
                }
                return reader.caughtUp() ? Optional.empty() : Optional.of("a late consumer has not caught up");
            });
        }
        Violation.unless(missing.isEmpty(), "a late consumer did not get the plan of " + missing.keySet());
    }

    /** Takes the next chunk of a series, of whose unfinished plan the earlier chunks are {@code held}. */
    void join(SpecificRecord chunk, List<SpecificRecord> held) {
        Series series = seriesOf(chunk);
        PlanHeader header = headerOf(chunk);
        PlanHeader last = joined.get(series);
        long due = last == null ? 1 : last.getVersion() + 1;
        Violation.unless(
                header.getVersion() == due && header.getChunk() == held.size(),
                series + ": chunk " + held.size() + " of version " + due + " was due, but there came " + header);
        held.add(chunk);
        Violation.unless(
                header.getEffectiveAt().equals(headerOf(held.get(0)).getEffectiveAt()),
                series + ": version " + due + " has chunks of two plans");
        if (held.size() == header.getChunks()) {
            plans.incrementAndGet();
            chunkedPlans.addAndGet(held.size() > 1 ? 1 : 0);
            finish(held);
        }
    }

    /** As {@link #join}, for the old part of a topic, from which compaction may have removed any chunk. */
    void joinCompacted(SpecificRecord chunk, List<SpecificRecord> held) {
        PlanHeader header = headerOf(chunk);
        if (!held.isEmpty() && headerOf(held.get(0)).getVersion() != header.getVersion()) {
            held.clear();
        }
        if (header.getChunk() == held.size()) {
            held.add(chunk);
        }
        if (held.size() == header.getChunks()) {
            finish(held);
        }
    }

    private void finish(List<SpecificRecord> held) {
        enter(held);
        joined.put(seriesOf(held.get(0)), headerOf(held.get(0)));
        held.clear();
    }

    /** Holds a plan, given as its chunks or whole, against what another consumer saw under its version. */
    void enter(List<SpecificRecord> parts) {
        PlanHeader header = headerOf(parts.get(0));
        List<Object> content = new ArrayList<>(List.of(header.getEffectiveAt(), header.getValue()));
        for (String array : ARRAYS) {
            content.add(parts.stream()
                    .<Object>flatMap(part -> ((List<?>) field(part, array)).stream())
                    .toList()
                    .hashCode());
        }
        Edition edition = new Edition(seriesOf(parts.get(0)), header.getVersion());
        List<Object> known = contents.putIfAbsent(edition, content);
        Violation.unless(known == null || known.equals(content), edition + " names two contents");
    }

    private static Series seriesOf(SpecificRecord plan) {
        return new Series(plan.getSchema().getName(), headerOf(plan).getArea());
    }

    private static PlanHeader headerOf(SpecificRecord plan) {
        return (PlanHeader) field(plan, "header");
    }

    private static Object field(SpecificRecord plan, String name) {
        return plan.get(plan.getSchema().getField(name).pos());
    }
}
