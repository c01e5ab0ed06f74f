package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.heap.Heap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The symbols of one file or table, and when they arrived. Its size follows what came, not what was declared. */
abstract sealed class Assembly permits NoCodeAssembly, RaptorQAssembly {
    /** The memory that all files under way may take together. */
    static final long ROOM_BYTES = Math.min(256L << 20, Heap.mostBytes() / 3);

    private static final long MOST_FILE_BYTES = 16L << 30;

    private final Blocking blocking;
    private @Nullable Storage storage;
    private boolean used;

    Assembly(Blocking blocking) {
        this.blocking = blocking;
    }

    static Assembly of(Blocking blocking) {
        return blocking.fec() == Fec.RAPTORQ ? new RaptorQAssembly(blocking) : new NoCodeAssembly(blocking);
    }

    /** Notes a packet's symbols, and keeps them unless the file has been used. */
    abstract void add(AlcPacket packet, long nowNanos) throws IOException;

    /** Whether the storage holds the whole file. */
    abstract boolean isWhole();

    /** Whether what arrived after this time would be enough by itself. */
    abstract boolean isWholeAfter(long nanos);

    abstract void forgetArrivals();

    /** The memory that the arrivals take. */
    abstract long arrivalBytes();

    /** The most memory that the file needs before it is whole. */
    abstract long peakBytes();

    /** Whether the file could ever be whole. A larger one would push out all others, and at last itself. */
    final boolean fits() {
        return blocking.bytes() <= MOST_FILE_BYTES && peakBytes() <= ROOM_BYTES - 4 * Storage.MOST_HEAP_BYTES;
    }

    final Blocking blocking() {
        return blocking;
    }

    /** Whether all the bytes are here, and have not been used yet. */
    final boolean isReady() {
        return !used && isWhole();
    }

    final boolean isUsed() {
        return used;
    }

    final Storage storage() throws IOException {
        if (storage == null) {
            storage = blocking.bytes() <= Storage.MOST_HEAP_BYTES
                    ? Storage.onHeap(new byte[(int) storageBytes()])
                    : Storage.onDisk();
        }
        return storage;
    }

    /** Lets go of the bytes. Arrivals are still noted. */
    final void release() {
        used = true;
        if (storage != null) {
            storage.close();
            storage = null;
        }
    }

    /** Its memory. A temporary file counts as the largest object on the heap, which bounds their number. */
    final long weightBytes() {
        return (storage == null ? 0 : Math.min(storageBytes(), Storage.MOST_HEAP_BYTES)) + arrivalBytes();
    }

    /** RaptorQ pads the last symbol. */
    private long storageBytes() {
        return blocking.fec() == Fec.RAPTORQ ? blocking.offsetOf(blocking.symbols()) : blocking.bytes();
    }
}
