package io.roundcast.connectors.receive;

import io.roundcast.connectors.raptorq.BlockDecoder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalLong;

/** The ids and arrival times of one RaptorQ block's newest symbols: a few more than it takes to decode. */
final class RecentSymbols {
    static final int BYTES_PER_SYMBOL = Integer.BYTES + Long.BYTES;

    /** Each symbol beyond the source symbols' number makes failure over a hundred times rarer. */
    private static final int SPARE_SYMBOLS = 6;

    private final int sourceSymbols;

    /** Both grow until they are full, and are then rings in which {@code oldest} is the next to go. */
    private int[] ids = {};

    private long[] nanos = {};
    private int size;
    private int oldest;
    private int highestId = -1;

    /** The latest arrival from which on the symbols are known to have decoded. */
    private OptionalLong decodesFromNanos = OptionalLong.empty();

    RecentSymbols(int sourceSymbols) {
        this.sourceSymbols = sourceSymbols;
    }

    /** Notes a symbol, and says whether it is new. Ids mostly rise, so few need a search. */
    boolean add(int id, long nowNanos) {
        if (id <= highestId && Arrays.stream(ids, 0, size).anyMatch(known -> known == id)) {
            return false;
        }
        highestId = Math.max(highestId, id);
        int place = oldest;
        if (isFull()) {
            oldest = (oldest + 1) % size;
        } else {
            if (size == ids.length) {
                ids = Arrays.copyOf(ids, Math.min(2 * size + 1, sourceSymbols + SPARE_SYMBOLS));
                nanos = Arrays.copyOf(nanos, ids.length);
            }
            place = size++;
        }
        ids[place] = id;
        nanos[place] = nowNanos;
        return true;
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == sourceSymbols + SPARE_SYMBOLS;
    }

    /** In the order that they came. */
    int[] ids() {
        return newest(size);
    }

    /** Notes that all these symbols together have decoded. */
    void decoded() {
        decodesFromNanos = OptionalLong.of(nanos[oldest]);
    }

    /** Whether those that came after this time decode. That depends on their ids alone, so the decoder is given one byte each. */
    boolean decodeAfter(long sinceNanos) {
        if (decodesFromNanos.isPresent() && decodesFromNanos.getAsLong() - sinceNanos > 0) {
            return true;
        }
        for (int count = sourceSymbols; count <= size && nanos[placeOf(count)] - sinceNanos > 0; count++) {
            if (BlockDecoder.decode(sourceSymbols, 1, newest(count), ByteBuffer.allocate(count)) != null) {
                decodesFromNanos = OptionalLong.of(nanos[placeOf(count)]);
                return true;
            }
        }
        return false;
    }

    void clear() {
        size = 0;
        oldest = 0;
    }

    long heapBytes() {
        return (long) BYTES_PER_SYMBOL * ids.length;
    }

    private int[] newest(int count) {
        int[] newest = new int[count];
        Arrays.setAll(newest, at -> ids[placeOf(count - at)]);
        return newest;
    }

    /** Where the oldest of the newest so many is. */
    private int placeOf(int count) {
        return (oldest + size - count) % size;
    }
}
