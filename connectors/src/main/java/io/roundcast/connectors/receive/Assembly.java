package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.heap.Heap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The symbols of one file or table, and when each last arrived. Its size follows what came, not what was declared. */
final class Assembly {
    /** The memory that all files under way may take together. */
    static final long ROOM_BYTES = Math.min(256L << 20, Heap.mostBytes() / 3);

    private static final int BYTES_PER_ARRIVAL = 80;
    private static final long MOST_FILE_BYTES = 16L << 30;

    private final Blocking blocking;

    /** By symbol, the one that has been missed longest first. */
    private final Map<Integer, Long> arrivalNanos = new LinkedHashMap<>(4, 0.75f, true);

    private @Nullable Storage storage;
    private boolean used;

    Assembly(Blocking blocking) {
        this.blocking = blocking;
    }

    /** Whether such a file could ever be whole. A larger one would push out all others, and at last itself. */
    static boolean canHold(Blocking blocking) {
        return blocking.bytes() <= MOST_FILE_BYTES
                && (long) BYTES_PER_ARRIVAL * blocking.symbols() <= ROOM_BYTES - 4 * Storage.MOST_HEAP_BYTES;
    }

    Blocking blocking() {
        return blocking;
    }

    void add(AlcPacket packet, long nowNanos) throws IOException {
        ByteBuffer symbols = packet.symbols();
        int at = 0;
        for (int symbol = blocking.symbolOf(packet.payloadId());
                symbol >= 0 && symbol < blocking.symbols() && at + blocking.lengthOf(symbol) <= symbols.limit();
                symbol++) {
            if (!used) {
                storage().write(blocking.offsetOf(symbol), symbols.slice(at, blocking.lengthOf(symbol)));
            }
            arrivalNanos.put(symbol, nowNanos);
            at += blocking.lengthOf(symbol);
        }
    }

    /** Whether all the bytes are here, and have not been used yet. */
    boolean isReady() {
        return !used && arrivalNanos.size() == blocking.symbols();
    }

    boolean isUsed() {
        return used;
    }

    /** Whether every symbol has arrived after this time. */
    boolean isWholeAfter(long nanos) {
        return arrivalNanos.size() == blocking.symbols()
                && (arrivalNanos.isEmpty() || oldestArrivalNanos() - nanos > 0);
    }

    long oldestArrivalNanos() {
        return arrivalNanos.values().iterator().next();
    }

    Storage storage() throws IOException {
        if (storage == null) {
            storage = blocking.bytes() <= Storage.MOST_HEAP_BYTES
                    ? Storage.onHeap(new byte[(int) blocking.bytes()])
                    : Storage.onDisk();
        }
        return storage;
    }

    /** Lets go of the bytes. Arrivals are still noted. */
    void release() {
        used = true;
        if (storage != null) {
            storage.close();
            storage = null;
        }
    }

    void forgetArrivals() {
        arrivalNanos.clear();
    }

    /** Its memory. A temporary file counts as the largest object on the heap, which bounds their number. */
    long weightBytes() {
        return (storage == null ? 0 : Math.min(blocking.bytes(), Storage.MOST_HEAP_BYTES))
                + (long) BYTES_PER_ARRIVAL * arrivalNanos.size();
    }
}
