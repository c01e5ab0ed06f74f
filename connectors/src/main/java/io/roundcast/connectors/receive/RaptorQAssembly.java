package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.raptorq.BlockDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the symbols of each block in the block's own stretch of the storage, in the order that they come. Once they
 * decode, the source symbols take their place. So only the block that is being decoded is ever on the heap.
 */
final class RaptorQAssembly extends Assembly {
    private static final int BYTES_PER_BLOCK = 256;

    /** The symbols as they came, the intermediate symbols, and the source. */
    private static final int COPIES_WHILE_DECODING = 3;

    /** A sender can choose symbols that make the equations dense, so room is kept for the square of their number. */
    private static final int EQUATION_ENTRIES_PER_BYTE = 4;

    private static final class Block {
        final RecentSymbols recent;

        /** Those beyond the number of source symbols, for which the block's stretch has no room. */
        final List<byte[]> extra = new ArrayList<>();

        boolean decoded;

        Block(int sourceSymbols) {
            recent = new RecentSymbols(sourceSymbols);
        }
    }

    private final Map<Integer, Block> blocks = new HashMap<>();
    private int decodedBlocks;
    private long heldBytes;

    RaptorQAssembly(Blocking blocking) {
        super(blocking);
    }

    @Override
    void add(AlcPacket packet, long nowNanos) throws IOException {
        Blocking blocking = blocking();
        int number = blocking.fec().blockOf(packet.payloadId());
        if (number >= blocking.blocks()) {
            return;
        }
        Block block = blocks.computeIfAbsent(number, unused -> new Block(blocking.symbolsOf(number)));
        heldBytes -= bytesOf(block);
        ByteBuffer symbols = packet.symbols();
        int id = blocking.fec().symbolIdOf(packet.payloadId());
        for (int at = 0;
                at < symbols.limit() && id == blocking.fec().symbolIdOf(id);
                at += blocking.symbolBytes(), id++) {
            int length = Math.min(blocking.symbolBytes(), symbols.limit() - at);
            // A sender may leave the padding of the last source symbol out.
            boolean isLast = number == blocking.blocks() - 1 && id == blocking.symbolsOf(number) - 1;
            if (length >= (isLast ? blocking.lengthOf(blocking.symbols() - 1) : blocking.symbolBytes())
                    && block.recent.add(id, nowNanos)
                    && !block.decoded
                    && !isUsed()) {
                byte[] symbol = new byte[blocking.symbolBytes()];
                symbols.get(at, symbol, 0, length);
                keep(number, block, symbol);
            }
        }
        heldBytes += bytesOf(block);
    }

    private void keep(int number, Block block, byte[] symbol) throws IOException {
        int sourceSymbols = blocking().symbolsOf(number);
        int count = block.recent.size();
        if (count <= sourceSymbols) {
            storage().write(blocking().offsetOf(blocking().startOf(number) + count - 1), ByteBuffer.wrap(symbol));
        } else {
            block.extra.add(symbol);
        }
        if (count >= sourceSymbols) {
            decode(number, block);
        }
    }

    /** Symbols that were chosen so as never to decode are given up. */
    private void decode(int number, Block block) throws IOException {
        int sourceSymbols = blocking().symbolsOf(number);
        int symbolBytes = blocking().symbolBytes();
        long offset = blocking().offsetOf(blocking().startOf(number));
        ByteBuffer symbols = ByteBuffer.allocate(block.recent.size() * symbolBytes);
        storage().read(offset, symbols.limit(sourceSymbols * symbolBytes));
        block.extra.forEach(symbols.limit(symbols.capacity())::put);
        byte[] source = BlockDecoder.decode(sourceSymbols, symbolBytes, block.recent.ids(), symbols.flip());
        if (source != null) {
            storage().write(offset, ByteBuffer.wrap(source));
            block.recent.decoded();
            block.decoded = true;
            block.extra.clear();
            decodedBlocks++;
        } else if (block.recent.isFull()) {
            block.recent.clear();
            block.extra.clear();
        }
    }

    @Override
    boolean isWhole() {
        return decodedBlocks == blocking().blocks();
    }

    @Override
    boolean isWholeAfter(long nanos) {
        return blocks.size() == blocking().blocks()
                && blocks.values().stream().allMatch(block -> block.recent.decodeAfter(nanos));
    }

    @Override
    void forgetArrivals() {
        blocks.clear();
        heldBytes = 0;
    }

    @Override
    long arrivalBytes() {
        return heldBytes + (long) BYTES_PER_BLOCK * blocks.size();
    }

    @Override
    long peakBytes() {
        long blockSymbols = blocking().mostBlockSymbols();
        return (long) RecentSymbols.BYTES_PER_SYMBOL * blocking().symbols()
                + COPIES_WHILE_DECODING * blockSymbols * blocking().symbolBytes()
                + blockSymbols * blockSymbols / EQUATION_ENTRIES_PER_BYTE;
    }

    private long bytesOf(Block block) {
        return block.recent.heapBytes() + (long) block.extra.size() * blocking().symbolBytes();
    }
}
