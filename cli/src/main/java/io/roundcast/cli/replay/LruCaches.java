package io.roundcast.cli.replay;

import io.roundcast.topology.placement.Cache;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plain LRU caches. A miss fills one of those in the client's reach, always the same one for an object. */
final class LruCaches {
    private static final class Lru {
        private final Map<String, Long> held = new LinkedHashMap<>(16, 0.75f, true);
        private long usedBytes;

        void fill(String object, long bytes, long storageBytes) {
            if (bytes == 0 || bytes > storageBytes) {
                return;
            }
            held.put(object, bytes);
            usedBytes += bytes;
            for (Iterator<Long> eldest = held.values().iterator(); usedBytes > storageBytes; eldest.remove()) {
                usedBytes -= eldest.next();
            }
        }
    }

    private final Map<String, Lru> byId = new HashMap<>();

    /** Says whether the request was a hit. */
    boolean request(List<Cache> inReach, String object, long bytes) {
        for (Cache cache : inReach) {
            if (lruOf(cache).held.get(object) != null) {
                return true;
            }
        }
        if (!inReach.isEmpty()) {
            Cache cache = inReach.get(Math.floorMod(object.hashCode(), inReach.size()));
            lruOf(cache).fill(object, bytes, cache.storageBytes());
        }
        return false;
    }

    private Lru lruOf(Cache cache) {
        return byId.computeIfAbsent(cache.id(), id -> new Lru());
    }
}
