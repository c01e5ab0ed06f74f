package io.roundcast.connectors.transmit;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.heap.Heap;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.IOException;

/** RaptorQ for a small object. Its encoder takes a millisecond at most to make, so only those in use are kept. */
final class CachedSymbols extends RaptorQSymbols {
    private final Cache<CachedSymbols, BlockEncoder> encoders;

    CachedSymbols(Storage content, Blocking blocking, Cache<CachedSymbols, BlockEncoder> encoders) {
        super(content, blocking);
        this.encoders = encoders;
    }

    /** One cache for all the objects of a transmitter. */
    static Cache<CachedSymbols, BlockEncoder> newCache() {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(Math.min(64L << 20, Heap.mostBytes() / 8))
                .<CachedSymbols, BlockEncoder>weigher((symbols, encoder) -> encoderBytes(symbols.blocking(), 0))
                .build();
    }

    @Override
    void repair(int block, int symbolId, byte[] into) throws IOException {
        BlockEncoder encoder = encoders.getIfPresent(this);
        if (encoder == null) {
            encoder = BlockEncoder.of(sourceOf(block), blocking().symbolBytes());
            encoders.put(this, encoder);
        }
        encoder.symbol(symbolId, into, 0);
    }

    @Override
    public void close() {
        encoders.invalidate(this);
    }
}
