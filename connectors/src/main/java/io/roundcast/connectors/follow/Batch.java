package io.roundcast.connectors.follow;

import io.roundcast.schemas.avro.LogPosition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lines and the positions after them: all of it commits, or none. */
final class Batch {
    /** Some ten thousand usual lines. */
    static final int MAX_WEIGHT_BYTES = 4 << 20;

    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, LogPosition> positions = new LinkedHashMap<>();
    private final List<String> forgotten = new ArrayList<>();
    private final int maxWeightBytes;
    private int weightBytes;

    Batch() {
        this(MAX_WEIGHT_BYTES);
    }

    Batch(int maxWeightBytes) {
        this.maxWeightBytes = maxWeightBytes;
    }

    void add(Entry entry) {
        entries.add(entry);
        weightBytes += entry.weightBytes();
    }

    void save(LogPosition position) {
        positions.put(position.getId(), position);
    }

    void forget(String positionId) {
        positions.remove(positionId);
        forgotten.add(positionId);
    }

    int roomBytes() {
        return maxWeightBytes - weightBytes;
    }

    boolean isFull() {
        return roomBytes() <= 0;
    }

    boolean isEmpty() {
        return entries.isEmpty() && positions.isEmpty() && forgotten.isEmpty();
    }

    List<Entry> entries() {
        return entries;
    }

    Collection<LogPosition> positions() {
        return positions.values();
    }

    List<String> forgotten() {
        return forgotten;
    }
}
