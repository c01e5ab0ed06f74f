package io.roundcast.connectors.receive;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Things by key, up to a total weight. Those that were touched longest ago make way. */
final class Shelf<K, V> {
    private record Weighed<V>(V value, long bytes) {}

    private final long mostBytes;
    private final Consumer<V> discard;
    private final Map<K, Weighed<V>> things = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    Shelf(long mostBytes, Consumer<V> discard) {
        this.mostBytes = mostBytes;
        this.discard = discard;
    }

    @Nullable
    V get(K key) {
        Weighed<V> thing = things.get(key);
        return thing == null ? null : thing.value();
    }

    /** Adds a thing, or notes its new weight. */
    void put(K key, V value, long weightBytes) {
        Weighed<V> old = things.put(key, new Weighed<>(value, weightBytes));
        bytes += weightBytes - (old == null ? 0 : old.bytes());
        shrinkTo(mostBytes);
    }

    void shrinkTo(long keptBytes) {
        for (Iterator<Weighed<V>> oldest = things.values().iterator(); bytes > keptBytes; oldest.remove()) {
            Weighed<V> thing = oldest.next();
            bytes -= thing.bytes();
            discard.accept(thing.value());
        }
    }
}
