package io.roundcast.topology.facts;

import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Where the facts of one pipeline in one area are kept: the state store in the service, nowhere offline. */
public interface Shelf {
    Shelf NONE = new Shelf() {
        @Override
        public void put(String kind, String id, @Nullable Fact fact) {}

        @Override
        public void scan(String kind, BiConsumer<String, Fact> visitor) {}
    };

    /** Null deletes. */
    void put(String kind, String id, @Nullable Fact fact);

    /** Visits the ids and facts of a kind. The visitor must not change the shelf. */
    void scan(String kind, BiConsumer<String, Fact> visitor);

    static Shelf in(KeyValueStore<String, Fact> store, String area, String pipeline) {
        return new Shelf() {
            @Override
            public void put(String kind, String id, @Nullable Fact fact) {
                store.put(new FactKey(area, pipeline, kind, id).toString(), fact);
            }

            @Override
            public void scan(String kind, BiConsumer<String, Fact> visitor) {
                String prefix = new FactKey(area, pipeline, kind, "").toString();
                try (KeyValueIterator<String, Fact> facts = store.prefixScan(prefix, new StringSerializer())) {
                    facts.forEachRemaining(fact -> visitor.accept(fact.key.substring(prefix.length()), fact.value));
                }
            }
        };
    }
}
