package io.roundcast.topology.carousel;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.Posting;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.BeforeCommit;
import io.roundcast.topology.pipeline.Outgoing;
import io.roundcast.topology.pipeline.PlanPublisher;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Problems;
import io.roundcast.topology.pipeline.Replanner;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/** Keeps the popularity of the areas in one partition, and publishes their plans and their status. */
final class CarouselProcessor
        implements Processor<String, AreaNews, String, Outgoing>, Replanner.Work<AreaPlanning.Outcome> {
    static final String PIPELINE = "carousel";
    private static final Duration STATUS_INTERVAL = Plumbing.TICK.multipliedBy(2);

    private final Plumbing plumbing;
    private final Map<String, Area> configured;
    private final List<Steering> steerings;
    private final Map<String, AreaPlanning> areas = new HashMap<>();
    private final Set<String> statusChanged = new LinkedHashSet<>();
    private final Set<AreaPlanning> unsaved = new HashSet<>();
    private ProcessorContext<String, Outgoing> context;

    private PlanPublisher publisher;
    private Problems problems;
    private Replanner<AreaPlanning.Outcome> replanner;

    private CarouselProcessor(Plumbing plumbing, Map<String, Area> configured, List<Steering> steerings) {
        this.plumbing = plumbing;
        this.configured = configured;
        this.steerings = steerings;
    }

    static ProcessorSupplier<String, AreaNews, String, Outgoing> supplier(
            Plumbing plumbing, Map<String, Area> areas, List<Steering> steerings) {
        return Plumbing.withStores(
                () -> new CarouselProcessor(plumbing, areas, steerings),
                TallyTable.STORE,
                Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(Findings.STORE), Serdes.String(), Finding.CODEC),
                PlanPublisher.STORE,
                BeforeCommit.of(PIPELINE));
    }

    /** Kafka Streams calls this again on a task that it revives, after which nothing on the heap can be trusted. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        this.context = context;

        publisher = new PlanPublisher(context, plumbing.wire());
        problems = new Problems(context);
        replanner = new Replanner<>(PIPELINE, plumbing, this);
        areas.clear();
        statusChanged.clear();
        unsaved.clear();
        for (String area : configured.keySet()) {
            if (plumbing.holds(context, area) && planning(area).hasWork()) {
                replanner.stateChanged(area);
            }
        }
        context.schedule(Plumbing.TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        context.schedule(STATUS_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::publishStatus);
        BeforeCommit.run(context, PIPELINE, this::save);
    }

    @Override
    public void process(Record<String, AreaNews> record) {
        if (record.value() instanceof AreaNews.Counted counted) {
            Posting.CODEC.unpack(counted.parcel(), this::post);
        } else if (record.value() instanceof AreaNews.Found found) {
            String area = Findings.areaOf(record.key());
            if (planning(area).add(record.key(), found.finding())) {
                changed(area);
            }
        }
    }

    @Override
    public Duration interval(String area) {
        return planning(area).interval();
    }

    @Override
    public Callable<AreaPlanning.Outcome> prepare(String area) {
        return planning(area).prepare(context.currentSystemTimeMs());
    }

    @Override
    public void finish(String area, AreaPlanning.Outcome outcome) {
        planning(area).finish(outcome, Instant.ofEpochMilli(context.currentSystemTimeMs()));
        statusChanged.add(area);
    }

    @Override
    public void fail(String area, String why) {
        planning(area).fail(why);
        statusChanged.add(area);
    }

    @Override
    public void close() {
        replanner.close();
    }

    private void post(Posting posting) {
        AreaPlanning area = planning(posting.area());
        area.add(posting);
        unsaved.add(area);
        changed(posting.area());
    }

    private void changed(String area) {
        if (configured.containsKey(area)) {
            replanner.stateChanged(area);
            statusChanged.add(area);
        }
    }

    private void save() {
        unsaved.forEach(AreaPlanning::save);
        unsaved.clear();
    }

    private void tick(long nowMillis) {
        areas.forEach((name, area) -> {
            if (area.followSteering() && area.hasWork()) {
                replanner.stateChanged(name);
            }
        });
        replanner.tick(nowMillis);
    }

    private void publishStatus(long nowMillis) {
        areas.keySet().stream().filter(problems::takeChange).forEach(statusChanged::add);
        for (String area : statusChanged) {
            AreaStatus status = planning(area).status(Instant.ofEpochMilli(nowMillis), problems.of(area));
            context.forward(new Record<>(area, plumbing.wire().outgoing(Topic.AREAS, area, status), nowMillis));
        }
        statusChanged.clear();
    }

    /** An area can leave the configuration while its tallies are under way; they are kept for its return. */
    private AreaPlanning planning(String name) {
        return areas.computeIfAbsent(name, unused -> {
            Area area =
                    configured.getOrDefault(name, new Area(name, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS));
            return new AreaPlanning(
                    area,
                    context.getStateStore(TallyTable.STORE.name()),
                    context.getStateStore(Findings.STORE),
                    publisher,
                    new SteeredSettings(area, steerings, publisher.of(name)));
        });
    }
}
