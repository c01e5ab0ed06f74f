package io.roundcast.topology.demand;

import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** One area's tallies, to be read: from a state store in the service, and from the heap offline. */
public abstract sealed class TallyTable permits Tallies, StoredTallies {
    /** The carousel's processor writes this store, and the other pipelines read it. */
    public static final StoreBuilder<?> STORE = Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore("popularity"), Serdes.String(), Serdes.ByteArray());

    public static TallyTable empty() {
        return new Tallies(DemandSettings.DEFAULTS);
    }

    public static TallyTable in(ReadOnlyKeyValueStore<String, byte[]> store, String area, DemandSettings settings) {
        return new StoredTallies(store, area, settings);
    }

    /** In a store, this sums all the area's objects. */
    public final @Nullable Tally ofObject(String object) {
        return get(Account.OBJECTS, object);
    }

    abstract @Nullable Tally get(Account account, String name);

    /** Copies an account now; the supplier works on that copy, and may run on any thread. */
    abstract Supplier<TallyMap> snapshot(Account account);
}
