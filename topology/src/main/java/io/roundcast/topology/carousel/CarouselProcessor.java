package io.roundcast.topology.carousel;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.topology.demand.DemandPipeline;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.Tally;
import io.roundcast.topology.demand.TallyKeys;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.AreaPartitioner;
import io.roundcast.topology.pipeline.Outgoing;
import io.roundcast.topology.pipeline.PlanPublisher;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Replanner;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Keeps the popularity of the areas in one partition, and publishes their plans and their status. */
public final class CarouselProcessor
        implements Processor<String, Tally, String, Outgoing>, Replanner.Work<AreaPlanning.Outcome> {
    private static final String PIPELINE = "carousel";
    private static final String POPULARITY = "popularity";
    private static final Duration STATUS_INTERVAL = Plumbing.TICK.multipliedBy(2);

    private final Plumbing plumbing;
    private final Map<String, Area> configured;
    private final Map<String, AreaPlanning> areas = new HashMap<>();
    private final Set<String> statusChanged = new LinkedHashSet<>();
    private ProcessorContext<String, Outgoing> context;
    private TallyTable tallies;
    private PlanPublisher publisher;
    private Replanner<AreaPlanning.Outcome> replanner;

    private CarouselProcessor(Plumbing plumbing, Map<String, Area> configured) {
        this.plumbing = plumbing;
        this.configured = configured;
    }

    /** Adds the whole pipeline, from requests to published plans. */
    public static void build(Plumbing plumbing, List<Area> areas) {
        Map<String, Area> byName = areas.stream().collect(Collectors.toMap(Area::name, area -> area));
        plumbing.publish(DemandPipeline.tallies(
                        plumbing, areas.stream().collect(Collectors.toMap(Area::name, Area::demand)))
                .process(supplier(plumbing, byName), Named.as(PIPELINE)));
    }

    private static ProcessorSupplier<String, Tally, String, Outgoing> supplier(
            Plumbing plumbing, Map<String, Area> areas) {
        return new ProcessorSupplier<>() {
            @Override
            public Processor<String, Tally, String, Outgoing> get() {
                return new CarouselProcessor(plumbing, areas);
            }

            @Override
            public Set<StoreBuilder<?>> stores() {
                return Set.of(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(POPULARITY), Serdes.String(), Tally.CODEC),
                        PlanPublisher.store(PIPELINE));
            }
        };
    }

    /** Kafka Streams calls this again on a task that it revives, after which nothing on the heap can be trusted. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        this.context = context;
        tallies = TallyTable.of(context.getStateStore(POPULARITY));
        publisher = new PlanPublisher(PIPELINE, context, plumbing.wire());
        replanner = new Replanner<>(PIPELINE, plumbing, this);
        areas.clear();
        statusChanged.clear();
        for (String area : configured.keySet()) {
            if (AreaPartitioner.partitionOf(area, plumbing.partitions())
                            == context.taskId().partition()
                    && planning(area).hasWork()) {
                replanner.stateChanged(area);
            }
        }
        context.schedule(Plumbing.TICK, PunctuationType.WALL_CLOCK_TIME, replanner::tick);
        context.schedule(STATUS_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::publishStatus);
    }

    @Override
    public void process(Record<String, Tally> record) {
        String area = TallyKeys.areaOf(record.key());
        planning(area).add(record.key(), record.value());
        if (configured.containsKey(area)) {
            replanner.stateChanged(area);
            statusChanged.add(area);
        }
    }

    @Override
    public Duration interval(String area) {
        return planning(area).interval();
    }

    @Override
    public Callable<AreaPlanning.Outcome> prepare(String area) {
        return planning(area).prepare();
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

    private void publishStatus(long nowMillis) {
        for (String area : statusChanged) {
            AreaStatus status = planning(area).status(Instant.ofEpochMilli(nowMillis));
            context.forward(new Record<>(area, plumbing.wire().outgoing(Topic.AREAS, area, status), nowMillis));
        }
        statusChanged.clear();
    }

    /** An area can leave the configuration while its tallies are under way; they are kept for its return. */
    private AreaPlanning planning(String name) {
        return areas.computeIfAbsent(name, unused -> {
            Area area =
                    configured.getOrDefault(name, new Area(name, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS));
            return new AreaPlanning(area, tallies, publisher);
        });
    }
}
