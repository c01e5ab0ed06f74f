package io.roundcast.topology.demand;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** Where tallies are kept: a state store in the service, a map offline. */
public interface TallyTable {
    /** The carousel's processor writes this store, and the other pipelines read it. */
    StoreBuilder<?> STORE =
            Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore("popularity"), Serdes.String(), Tally.CODEC);

    @Nullable
    Tally get(String key);

    void put(String key, Tally tally);

    void remove(String key);

    /** Visits the tallies whose keys start with {@code prefix}, in any order. The visitor must not change the table. */
    void scan(String prefix, BiConsumer<String, Tally> visitor);

    /** The tallies under a prefix, by the rest of their keys. */
    default Map<String, Tally> copy(String prefix) {
        Map<String, Tally> copy = new HashMap<>();
        scan(prefix, (key, tally) -> copy.put(key.substring(prefix.length()), tally));
        return copy;
    }

    static TallyTable of(KeyValueStore<String, Tally> store) {
        return new TallyTable() {
            @Override
            public @Nullable Tally get(String key) {
                return store.get(key);
            }

            @Override
            public void put(String key, Tally tally) {
                store.put(key, tally);
            }

            @Override
            public void remove(String key) {
                store.put(key, null);
            }

            @Override
            public void scan(String prefix, BiConsumer<String, Tally> visitor) {
                try (KeyValueIterator<String, Tally> entries = store.prefixScan(prefix, new StringSerializer())) {
                    entries.forEachRemaining(entry -> visitor.accept(entry.key, entry.value));
                }
            }
        };
    }

    static TallyTable inMemory() {
        Map<String, Tally> tallies = new HashMap<>();
        return new TallyTable() {
            @Override
            public @Nullable Tally get(String key) {
                return tallies.get(key);
            }

            @Override
            public void put(String key, Tally tally) {
                tallies.put(key, tally);
            }

            @Override
            public void remove(String key) {
                tallies.remove(key);
            }

            @Override
            public void scan(String prefix, BiConsumer<String, Tally> visitor) {
                tallies.forEach((key, tally) -> {
                    if (key.startsWith(prefix)) {
                        visitor.accept(key, tally);
                    }
                });
            }
        };
    }
}
