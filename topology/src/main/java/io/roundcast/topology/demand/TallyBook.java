package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Journal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Writes one area's tallies to the store. Totals have a key each. The objects' tallies add up in any order, so their
 * parcels go into a {@link Journal} unopened, and whoever reads them does the sum.
 */
public final class TallyBook {
    /** A parcel of this size gains nothing by waiting, and the broker can take it while the stream thread works on. */
    private static final int LARGE_BYTES = 32 << 10;

    private final KeyValueStore<String, byte[]> store;
    private final String area;
    private final DemandSettings settings;
    private final Map<Account, List<byte[]>> unsaved = new EnumMap<>(Account.class);
    private final Map<Account, Journal> journals = new EnumMap<>(Account.class);

    public TallyBook(KeyValueStore<String, byte[]> store, String area, DemandSettings settings) {
        this.store = store;
        this.area = area;
        this.settings = settings;
    }

    /** May hold the posting on the heap: {@link #save} must follow before the commit. */
    public void add(Posting posting) {
        unsaved.computeIfAbsent(posting.account, unused -> new ArrayList<>()).add(posting.parcel);
        if (posting.parcel.length >= LARGE_BYTES) {
            save();
        }
    }

    public void save() {
        unsaved.forEach((account, parcels) -> {
            if (account.evicts) {
                journals.computeIfAbsent(account, this::journalOf).append(parcels);
            } else {
                addTotals(account, parcels);
            }
        });
        unsaved.clear();
    }

    private Journal journalOf(Account account) {
        return new Journal(
                store,
                account.prefix(area),
                parcels -> TallyMap.of(parcels.get(), settings).parcels());
    }

    private void addTotals(Account account, List<byte[]> parcels) {
        TallyMap more = new TallyMap(settings);
        parcels.forEach(more::addAll);
        more.forEach((name, tally) -> {
            String key = account.prefix(area) + name;
            byte[] known = store.get(key);
            Tally sum = known == null ? tally : Tally.CODEC.decode(known).plus(tally, settings.halfLife());
            store.put(key, Tally.CODEC.encode(sum));
        });
    }
}
