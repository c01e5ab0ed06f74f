package io.roundcast.topology.demand;

import io.micrometer.core.instrument.Counter;
import io.roundcast.topology.pipeline.AreaPartitioner;
import io.roundcast.topology.pipeline.BeforeCommit;
import io.roundcast.topology.pipeline.Dispatch;
import io.roundcast.topology.pipeline.Journal;
import io.roundcast.topology.pipeline.Parcels;
import io.roundcast.topology.pipeline.Plumbing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Places each visitor's fetches in page views and combines the counts, so that only combined counts travel to an
 * area's planner. It works on the heap, and hands over the counts and the changed visits before each commit.
 */
final class VisitProcessor implements Processor<String, byte[], String, byte[]> {
    static final String NAME = "page-views";

    private static final String VISITS = "visits";

    /** Bounds the heap where commits are rare. */
    private static final int MOST_UNSENT_FETCHES = 100_000;

    private final Plumbing plumbing;
    private final Map<String, DemandSettings> areas;
    private final Counter handled;
    private final Map<String, Tallies> unsent = new HashMap<>();
    private final List<Visit> unsaved = new ArrayList<>();
    private int unsentFetches;
    private Visits visits;
    private Journal journal;
    private Dispatch<Posting> postings;

    private VisitProcessor(Plumbing plumbing, Map<String, DemandSettings> areas) {
        this.plumbing = plumbing;
        this.areas = areas;
        this.handled = DemandPipeline.handledIn(NAME, plumbing);
    }

    static ProcessorSupplier<String, byte[], String, byte[]> supplier(
            Plumbing plumbing, Map<String, DemandSettings> areas) {
        return Plumbing.withStores(
                () -> new VisitProcessor(plumbing, areas),
                Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(VISITS), Serdes.String(), Serdes.ByteArray()),
                BeforeCommit.of(NAME));
    }

    /** Kafka Streams calls this again on a task that it revives, after which nothing on the heap can be trusted. */
    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        unsent.clear();
        startAfresh();
        KeyValueStore<String, byte[]> store = context.getStateStore(VISITS);
        visits = new Visits(Visits.MOST_IN_A_PARTITION);
        Journal.read(store, "v").forEach(parcel -> Visit.CODEC.unpack(parcel, visits::restore));
        journal = new Journal(store, "v", unneeded -> Parcels.pack(Visit.CODEC, visits.all()));
        postings = new Dispatch<>(
                Posting.CODEC,
                plumbing.partitions(),
                (key, parcel) -> context.forward(new Record<>(key, parcel, context.currentSystemTimeMs())));
        BeforeCommit.run(context, NAME, this::handOver);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Fetch.CODEC.unpack(record.value(), this::count);
        if (unsentFetches >= MOST_UNSENT_FETCHES) {
            handOver();
        }
    }

    private void count(Fetch fetch) {
        unsentFetches++;
        Tallies tallies = unsent.get(fetch.area());
        if (tallies == null) {
            // An area can leave the configuration while its fetches are under way; they are counted for its return.
            tallies = new Tallies(areas.getOrDefault(fetch.area(), DemandSettings.DEFAULTS));
            unsent.put(fetch.area(), tallies);
        }
        if (fetch.leftOut() != null) {
            PageViews.countLeftOut(fetch, fetch.leftOut(), tallies);
            return;
        }
        Visit visit = visits.of(fetch.visitor());
        visits.count(fetch, visit, tallies);
        if (!visit.unsaved) {
            visit.unsaved = true;
            unsaved.add(visit);
        }
    }

    private void handOver() {
        // A busy area keeps its tables from one commit to the next.
        unsent.values().removeIf(tallies -> tallies.of(Account.REQUESTS).size() == 0);
        unsent.forEach((area, tallies) -> {
            int partition = AreaPartitioner.partitionOf(area, plumbing.partitions());
            for (Account account : Account.ALL) {
                tallies.of(account)
                        .parcels()
                        .forEach(parcel -> postings.add(partition, new Posting(area, account, parcel)));
                tallies.of(account).clear();
            }
        });
        postings.flush();
        if (!unsaved.isEmpty()) {
            journal.append(Parcels.pack(Visit.CODEC, unsaved));
            unsaved.forEach(visit -> visit.unsaved = false);
        }
        handled.increment(unsentFetches);
        startAfresh();
    }

    private void startAfresh() {
        unsaved.clear();
        unsentFetches = 0;
    }
}
