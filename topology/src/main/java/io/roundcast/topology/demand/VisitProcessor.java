package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Plumbing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Places each visitor's fetches in page views and combines the counts, so that only combined counts travel to an
 * area's planner. They wait in a store and not on the heap, which makes them part of every commit.
 */
final class VisitProcessor implements Processor<String, Fetch, String, Tally> {
    private static final String VISITS = "visits";
    private static final String PENDING = "pending-tallies";

    private final Map<String, DemandSettings> areas;
    private ProcessorContext<String, Tally> context;
    private KeyValueStore<String, Visit> visits;
    private KeyValueStore<String, Tally> pending;

    private VisitProcessor(Map<String, DemandSettings> areas) {
        this.areas = areas;
    }

    static ProcessorSupplier<String, Fetch, String, Tally> supplier(Map<String, DemandSettings> areas) {
        return new ProcessorSupplier<>() {
            @Override
            public Processor<String, Fetch, String, Tally> get() {
                return new VisitProcessor(areas);
            }

            @Override
            public Set<StoreBuilder<?>> stores() {
                return Set.of(
                        Stores.keyValueStoreBuilder(
                                        Stores.lruMap(VISITS, Visit.MOST_REMEMBERED), Serdes.String(), Visit.CODEC)
                                .withCachingEnabled(),
                        Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(PENDING), Serdes.String(), Tally.CODEC)
                                .withCachingEnabled());
            }
        };
    }

    @Override
    public void init(ProcessorContext<String, Tally> context) {
        this.context = context;
        visits = context.getStateStore(VISITS);
        pending = context.getStateStore(PENDING);
        context.schedule(Plumbing.TICK, PunctuationType.WALL_CLOCK_TIME, this::sendPending);
    }

    @Override
    public void process(Record<String, Fetch> record) {
        Fetch fetch = record.value();
        // An area can leave the configuration while its fetches are under way; they are counted for its return.
        DemandSettings settings = areas.getOrDefault(fetch.area(), DemandSettings.DEFAULTS);
        BiConsumer<String, Tally> tallies = (key, tally) -> combine(key, tally, settings.halfLife());
        if (fetch.leftOut() != null) {
            PageViews.countLeftOut(fetch, fetch.leftOut(), tallies);
            return;
        }
        Visit visit = Objects.requireNonNullElseGet(visits.get(record.key()), Visit::new);
        PageViews.count(fetch, visit, settings.partWindow(), tallies);
        visits.put(record.key(), visit);
    }

    private void combine(String key, Tally tally, Duration halfLife) {
        Tally known = pending.get(key);
        pending.put(key, known == null ? tally : known.plus(tally, halfLife));
    }

    private void sendPending(long nowMillis) {
        List<KeyValue<String, Tally>> combined = new ArrayList<>();
        try (KeyValueIterator<String, Tally> all = pending.all()) {
            all.forEachRemaining(combined::add);
        }
        for (KeyValue<String, Tally> entry : combined) {
            context.forward(new Record<>(entry.key, entry.value, nowMillis));
            pending.put(entry.key, null);
        }
    }
}
