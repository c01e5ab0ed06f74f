package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The source symbols once, and then repair symbols that are all new, until their 24-bit ids start again. */
abstract sealed class RaptorQSymbols implements Symbols permits CachedSymbols, MappedSymbols {
    private final Storage content;
    private final Blocking blocking;

    RaptorQSymbols(Storage content, Blocking blocking) {
        this.content = content;
        this.blocking = blocking;
    }

    /** Writes a repair symbol. */
    abstract void repair(int block, int symbolId, byte[] into) throws IOException;

    @Override
    public final void read(long sent, ByteBuffer packet) throws IOException {
        int payloadId = blocking.payloadIdOf(sent);
        int source = blocking.symbolOf(payloadId);
        byte[] symbol = new byte[blocking.symbolBytes()];
        if (source >= 0) {
            content.read(blocking.offsetOf(source), ByteBuffer.wrap(symbol, 0, blocking.lengthOf(source)));
        } else {
            repair(blocking.fec().blockOf(payloadId), blocking.fec().symbolIdOf(payloadId), symbol);
        }
        packet.put(symbol);
    }

    final Blocking blocking() {
        return blocking;
    }

    final ByteBuffer sourceOf(int block) throws IOException {
        long from = blocking.offsetOf(blocking.startOf(block));
        long to = Math.min(blocking.bytes(), blocking.offsetOf(blocking.startOf(block + 1)));
        ByteBuffer source = ByteBuffer.allocate((int) (to - from));
        content.read(from, source);
        return source.flip();
    }

    /** What the encoder of a block keeps. */
    static int encoderBytes(Blocking blocking, int block) {
        return BlockEncoder.storageBytes(blocking.symbolsOf(block), blocking.symbolBytes());
    }
}
