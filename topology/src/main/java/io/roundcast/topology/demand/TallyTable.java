package io.roundcast.topology.demand;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Where tallies are kept: a state store in the service, a map offline. */
public interface TallyTable {
    @Nullable
    Tally get(String key);

    void put(String key, Tally tally);

    void remove(String key);

    /** Visits the tallies whose keys start with {@code prefix}, in any order. The visitor must not change the table. */
    void scan(String prefix, BiConsumer<String, Tally> visitor);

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
