package io.roundcast.connectors.raptorq;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A source block with its encoder. */
final class TestBlock {
    final int sourceSymbols;
    final int symbolBytes;
    final byte[] bytes;
    private final BlockEncoder encoder;

    TestBlock(byte[] bytes, int symbolBytes) {
        this.sourceSymbols = bytes.length / symbolBytes;
        this.symbolBytes = symbolBytes;
        this.bytes = bytes;
        encoder = BlockEncoder.of(ByteBuffer.wrap(bytes), symbolBytes);
    }

    static TestBlock random(int sourceSymbols, int symbolBytes, Random random) {
        byte[] bytes = new byte[sourceSymbols * symbolBytes];
        random.nextBytes(bytes);
        return new TestBlock(bytes, symbolBytes);
    }

    static byte[] symbols(BlockEncoder encoder, int symbolBytes, int... ids) {
        byte[] symbols = new byte[ids.length * symbolBytes];
        for (int i = 0; i < ids.length; i++) {
            encoder.symbol(ids[i], symbols, i * symbolBytes);
        }
        return symbols;
    }

    /** The first IDs that get through a channel with this share of losses, shuffled. */
    static int[] survivors(int count, double loss, Random random) {
        List<Integer> ids = new ArrayList<>();
        for (int id = 0; ids.size() < count; id++) {
            if (random.nextDouble() >= loss) {
                ids.add(id);
            }
        }
        Collections.shuffle(ids, random);
        return ids.stream().mapToInt(Integer::intValue).toArray();
    }

    byte[] symbols(int... ids) {
        return symbols(encoder, symbolBytes, ids);
    }

    byte[] decodeFrom(int... ids) {
        return BlockDecoder.decode(sourceSymbols, symbolBytes, ids, ByteBuffer.wrap(symbols(ids)));
    }
}
