package io.roundcast.topology.pipeline;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * State that is stored as a list of {@link Parcels}: as it once stood, then the changes since. When the changes are
 * twice as large as the rest, all is written anew. So it takes at most three times its size, writing costs a constant
 * factor, and a few keys are used again and again however many entities come and go.
 */
public final class Journal {
    /** Says how the state stands, in parcels. */
    public interface Summary {
        /** Those that hold the state on the heap need not ask for the parcels so far. */
        List<byte[]> of(Supplier<List<byte[]>> parcelsSoFar);
    }

    private static final int SMALL_BYTES = 32 << 10;
    private static final int MOST_FRESH = 64;

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final Summary summary;
    private final Run settled = new Run('0');
    private final Run gathered = new Run('1');
    /** The latest changes, which are joined from time to time so that a trickle does not make many keys. */
    private final Run fresh = new Run('2');

    /** No other keys of the store may start with the prefix. */
    public Journal(KeyValueStore<String, byte[]> store, String prefix, Summary summary) {
        this.store = store;
        this.prefix = prefix;
        this.summary = summary;
        for (Run run : List.of(settled, gathered, fresh)) {
            read(store, prefix + run.mark).forEach(run::count);
        }
    }

    /** The parcels, the oldest first. Any thread may call this, since each change to the store is one atomic write. */
    public static List<byte[]> read(ReadOnlyKeyValueStore<String, byte[]> store, String prefix) {
        List<byte[]> parcels = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> parcels.add(entry.value));
        }
        return parcels;
    }

    public void append(List<byte[]> changes) {
        long freshBytes = fresh.bytes
                + changes.stream().mapToLong(parcel -> parcel.length).sum();
        Map<String, byte @Nullable []> writes = new LinkedHashMap<>();
        if (gathered.bytes + freshBytes >= Math.max(SMALL_BYTES, 2 * settled.bytes)) {
            List<byte[]> whole = summary.of(() -> followedBy(prefix, changes));
            List.of(settled, gathered, fresh).forEach(run -> run.clear(writes));
            settled.add(whole, writes);
        } else if (freshBytes >= SMALL_BYTES || fresh.parcels >= MOST_FRESH) {
            gathered.add(Parcels.join(followedBy(prefix + fresh.mark, changes)), writes);
            fresh.clear(writes);
        } else {
            fresh.add(Parcels.join(changes), writes);
        }
        store.putAll(writes.entrySet().stream()
                .map(write -> KeyValue.pair(write.getKey(), write.getValue()))
                .toList());
    }

    private List<byte[]> followedBy(String keys, List<byte[]> changes) {
        List<byte[]> parcels = read(store, keys);
        parcels.addAll(changes);
        return parcels;
    }

    /** Parcels under consecutive keys. */
    private final class Run {
        final char mark;
        int parcels;
        long bytes;

        Run(char mark) {
            this.mark = mark;
        }

        void count(byte[] parcel) {
            parcels++;
            bytes += parcel.length;
        }

        void add(List<byte[]> more, Map<String, byte @Nullable []> writes) {
            for (byte[] parcel : more) {
                writes.put(key(parcels), parcel);
                count(parcel);
            }
        }

        void clear(Map<String, byte @Nullable []> writes) {
            while (parcels > 0) {
                writes.put(key(--parcels), null);
            }
            bytes = 0;
        }

        private String key(int index) {
            return prefix + mark + HexFormat.of().toHexDigits(index);
        }
    }
}
