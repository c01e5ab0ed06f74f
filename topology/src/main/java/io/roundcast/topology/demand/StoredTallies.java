package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Journal;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link TallyBook} has saved. */
final class StoredTallies extends TallyTable {
    private final ReadOnlyKeyValueStore<String, byte[]> store;
    private final String area;
    private final DemandSettings settings;

    StoredTallies(ReadOnlyKeyValueStore<String, byte[]> store, String area, DemandSettings settings) {
        this.store = store;
        this.area = area;
        this.settings = settings;
    }

    @Override
    @Nullable
    Tally get(Account account, String name) {
        if (!account.evicts) {
            byte[] stored = store.get(account.prefix(area) + name);
            return stored == null ? null : Tally.CODEC.decode(stored);
        }
        return snapshot(account).get().get(name);
    }

    @Override
    Supplier<TallyMap> snapshot(Account account) {
        String prefix = account.prefix(area);
        if (account.evicts) {
            List<byte[]> parcels = Journal.read(store, prefix);
            return () -> TallyMap.of(parcels, settings);
        }
        TallyMap copy = new TallyMap(settings);
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(
                    entry -> copy.add(entry.key.substring(prefix.length()), Tally.CODEC.decode(entry.value)));
        }
        return () -> copy;
    }
}
