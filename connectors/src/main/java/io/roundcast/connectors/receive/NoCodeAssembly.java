package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Puts each source symbol in its place, until all have come. */
final class NoCodeAssembly extends Assembly {
    private static final int BYTES_PER_ARRIVAL = 80;

    /** By symbol, the one that has been missed longest first. */
    private final Map<Integer, Long> arrivalNanos = new LinkedHashMap<>(4, 0.75f, true);

    NoCodeAssembly(Blocking blocking) {
        super(blocking);
    }

    @Override
    void add(AlcPacket packet, long nowNanos) throws IOException {
        Blocking blocking = blocking();
        ByteBuffer symbols = packet.symbols();
        int at = 0;
        for (int symbol = blocking.symbolOf(packet.payloadId());
                symbol >= 0 && symbol < blocking.symbols() && at + blocking.lengthOf(symbol) <= symbols.limit();
                symbol++) {
            if (!isUsed()) {
                storage().write(blocking.offsetOf(symbol), symbols.slice(at, blocking.lengthOf(symbol)));
            }
            arrivalNanos.put(symbol, nowNanos);
            at += blocking.lengthOf(symbol);
        }
    }

    @Override
    boolean isWhole() {
        return arrivalNanos.size() == blocking().symbols();
    }

    @Override
    boolean isWholeAfter(long nanos) {
        return isWhole() && (arrivalNanos.isEmpty() || oldestArrivalNanos() - nanos > 0);
    }

    long oldestArrivalNanos() {
        return arrivalNanos.values().iterator().next();
    }

    @Override
    void forgetArrivals() {
        arrivalNanos.clear();
    }

    @Override
    long arrivalBytes() {
        return (long) BYTES_PER_ARRIVAL * arrivalNanos.size();
    }

    @Override
    long peakBytes() {
        return (long) BYTES_PER_ARRIVAL * blocking().symbols();
    }
}
