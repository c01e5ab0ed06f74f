package io.roundcast.topology.placement;

import io.roundcast.schedulers.coded.CodedFile;
import io.roundcast.topology.facts.Fact;
import io.roundcast.topology.facts.Shelf;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The symbol numbers that belong to each cache, the same for every object. A range is given once and for good, so that no
 * symbol is in two caches, whichever versions they have reached and however long one was away.
 */
final class CodedRanges {
    /** The most symbols that an object is cut into, and so the length of a range. */
    static final long SYMBOLS = 1_000;

    private static final String KIND = "symbols";

    private final Shelf shelf;
    private final Map<String, Long> firstSymbols = new HashMap<>();

    CodedRanges(Shelf shelf) {
        this.shelf = shelf;
        shelf.scan(
                KIND,
                (cache, fact) ->
                        firstSymbols.put(cache, ByteBuffer.wrap(fact.body()).getLong()));
    }

    /** An object, padded to whole symbols. */
    static CodedFile fileOf(String object, long bytes) {
        double symbolBytes = Math.ceil((double) bytes / SYMBOLS);
        return new CodedFile(object, Math.ceil((double) bytes / symbolBytes) * symbolBytes, symbolBytes);
    }

    /** The first symbol by cache. A new cache gets the next free range. */
    Map<String, Long> assign(List<Cache> caches, long nowMillis) {
        for (Cache cache : caches) {
            if (!firstSymbols.containsKey(cache.id())) {
                long first = firstSymbols.size() * SYMBOLS;
                firstSymbols.put(cache.id(), first);
                byte[] body = ByteBuffer.allocate(Long.BYTES).putLong(first).array();
                shelf.put(KIND, cache.id(), new Fact(nowMillis, false, nowMillis, body));
            }
        }
        return Map.copyOf(firstSymbols);
    }
}
