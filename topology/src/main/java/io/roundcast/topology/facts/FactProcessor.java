package io.roundcast.topology.facts;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.Intake;
import io.roundcast.topology.pipeline.Outgoing;
import io.roundcast.topology.pipeline.PlanPublisher;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Problems;
import io.roundcast.topology.pipeline.Rejection;
import io.roundcast.topology.pipeline.Replanner;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Keeps the facts of the areas in one partition, and runs every fact pipeline's reviews for them. */
final class FactProcessor implements Processor<String, Fact, String, Outgoing> {
    private static final String STORE = "facts";
    private static final Duration TIDY_INTERVAL = Duration.ofMinutes(1);

    private final Plumbing plumbing;
    private final List<FactPipeline> pipelines;
    private final List<Area> areas;
    private final Map<String, Reviews> byPipeline = new LinkedHashMap<>();
    private ProcessorContext<String, Outgoing> context;
    private Problems problems;

    private FactProcessor(Plumbing plumbing, List<FactPipeline> pipelines, List<Area> areas) {
        this.plumbing = plumbing;
        this.pipelines = pipelines;
        this.areas = areas;
    }

    static ProcessorSupplier<String, Fact, String, Outgoing> supplier(
            Plumbing plumbing, List<FactPipeline> pipelines, List<Area> areas) {
        return Plumbing.withStores(
                () -> new FactProcessor(plumbing, pipelines, areas),
                Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(STORE), Serdes.String(), Fact.CODEC),
                PlanPublisher.STORE,
                TallyTable.STORE);
    }

    /** Kafka Streams calls this again on a task that it revives, after which nothing on the heap can be trusted. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        this.context = context;
        problems = new Problems(context);
        PlanPublisher publisher = new PlanPublisher(context, plumbing.wire());
        KeyValueStore<String, Fact> store = context.getStateStore(STORE);
        KeyValueStore<String, byte[]> tallies = context.getStateStore(TallyTable.STORE.name());
        List<Area> mine = areas.stream()
                .filter(area -> plumbing.holds(context, area.name()))
                .toList();
        for (FactPipeline pipeline : pipelines) {
            Reviews reviews = new Reviews(pipeline.name());
            for (Area area : mine) {
                if (problems.of(area.name()).containsKey(pipeline.name())) {
                    reviews.failedBeforeStart.add(area.name());
                }
                pipeline.open(new Desk(
                                area,
                                Shelf.in(store, area.name(), pipeline.name()),
                                publisher.of(area.name()),
                                TallyTable.in(tallies, area.name(), area.demand())))
                        .ifPresent(planning -> reviews.byArea.put(area.name(), planning));
            }
            byPipeline.put(pipeline.name(), reviews);
            context.schedule(Plumbing.TICK, PunctuationType.WALL_CLOCK_TIME, reviews::tick);
            context.schedule(TIDY_INTERVAL, PunctuationType.WALL_CLOCK_TIME, reviews::tidy);
        }
    }

    @Override
    public void process(Record<String, Fact> record) {
        FactKey key = FactKey.parse(record.key());
        try {
            planningOf(key).take(new Statements.Statement(key.kind(), key.id(), record.value()));
        } catch (Rejection rejection) {
            context.forward(Intake.deadLetter(
                    context,
                    plumbing.wire(),
                    rejection,
                    record.key().getBytes(StandardCharsets.UTF_8),
                    record.value().body()));
        }
    }

    @Override
    public void close() {
        byPipeline.values().forEach(reviews -> reviews.replanner.close());
    }

    /** The configuration can change while a fact is under way. */
    private Planning planningOf(FactKey key) throws Rejection {
        Reviews reviews = byPipeline.get(key.pipeline());
        return Rejection.requireArea(reviews == null ? Map.of() : reviews.byArea, key.area());
    }

    /** One pipeline's areas. */
    private final class Reviews implements Replanner.Work<Planning.Outcome> {
        private final Map<String, Planning> byArea = new HashMap<>();
        private final List<String> failedBeforeStart = new ArrayList<>();
        private final String pipeline;
        private final Replanner<Planning.Outcome> replanner;

        Reviews(String pipeline) {
            this.pipeline = pipeline;
            replanner = new Replanner<>(pipeline, plumbing, this);
        }

        void tick(long nowMillis) {
            failedBeforeStart.forEach(this::reconsider);
            failedBeforeStart.clear();
            replanner.tick(nowMillis);
            byArea.forEach((area, planning) -> {
                if (!replanner.isSolving(area) && planning.isDue(nowMillis)) {
                    replanner.stateChanged(area);
                }
            });
        }

        void tidy(long nowMillis) {
            byArea.values().forEach(planning -> planning.tidy(nowMillis));
        }

        @Override
        public Duration interval(String area) {
            return planning(area).interval();
        }

        @Override
        public Callable<Planning.Outcome> prepare(String area) {
            return planning(area).prepare(context.currentSystemTimeMs());
        }

        @Override
        public void finish(String area, Planning.Outcome outcome) {
            outcome.apply(context.currentSystemTimeMs());
            problems.set(area, pipeline, planning(area).problem().orElse(null));
        }

        @Override
        public void fail(String area, String why) {
            problems.set(area, pipeline, why);
        }

        /** The configuration may have mended the problem, or turned the pipeline off. */
        private void reconsider(String area) {
            if (byArea.containsKey(area)) {
                replanner.stateChanged(area);
            } else {
                problems.set(area, pipeline, null);
            }
        }

        private Planning planning(String area) {
            return Objects.requireNonNull(byArea.get(area));
        }
    }
}
