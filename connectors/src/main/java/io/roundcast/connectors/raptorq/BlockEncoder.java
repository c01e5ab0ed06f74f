package io.roundcast.connectors.raptorq;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Makes the encoding symbols of one source block, as RFC 6330 defines them.
 *
 * <p>Making an encoder takes time about in proportion to the block, and each symbol then takes about seven additions. An
 * encoder keeps no reference to the source, and never moves the position of a buffer. Several threads may share one.
 */
public final class BlockEncoder {
    public static final int MAX_SOURCE_SYMBOLS = 56403;
    public static final int MAX_SYMBOL_ID = (1 << 24) - 1;

    private final CodeParameters code;
    private final int symbolBytes;
    private final IntermediateSymbols intermediate;

    private BlockEncoder(CodeParameters code, int symbolBytes, IntermediateSymbols intermediate) {
        this.code = code;
        this.symbolBytes = symbolBytes;
        this.intermediate = intermediate;
    }

    /**
     * Returns the bytes that the intermediate symbols of such a block take in {@code storage}.
     *
     * @throws IllegalArgumentException if a size is out of range, or no buffer can be that large
     */
    public static int storageBytes(int sourceSymbols, int symbolBytes) {
        long bytes = (long) CodeParameters.of(sourceSymbols).columns() * SymbolBuffer.checkSymbolBytes(symbolBytes);
        if (bytes > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the block needs " + bytes + " bytes, which no buffer holds");
        }
        return (int) bytes;
    }

    /**
     * Encodes the remaining bytes, of which the last symbol is padded with zeros. The intermediate symbols stay on the
     * heap.
     *
     * @throws IllegalArgumentException unless there are 1 to {@link #MAX_SOURCE_SYMBOLS} symbols of 1 to 65,535 bytes
     */
    public static BlockEncoder of(ByteBuffer source, int symbolBytes) {
        CodeParameters code = parameters(source, symbolBytes);
        return new BlockEncoder(code, symbolBytes, IntermediateSymbols.onHeap(solve(code, source, symbolBytes)));
    }

    /**
     * Encodes like {@link #of(ByteBuffer, int)}, but writes the intermediate symbols to {@code storage} from its position
     * on. They are on the heap only during this call. The caller leaves those bytes alone while the encoder is in use.
     *
     * @throws IllegalArgumentException also if fewer than {@link #storageBytes} remain in the storage
     */
    public static BlockEncoder of(ByteBuffer source, int symbolBytes, ByteBuffer storage) {
        CodeParameters code = parameters(source, symbolBytes);
        int needed = storageBytes(code.sourceSymbols(), symbolBytes);
        if (storage.remaining() < needed) {
            throw new IllegalArgumentException("the storage has " + storage.remaining() + " bytes and needs " + needed);
        }
        long[][] symbols = solve(code, source, symbolBytes);
        SymbolBuffer stored = new SymbolBuffer(storage, symbolBytes);
        for (int column = 0; column < symbols.length; column++) {
            stored.write(column, symbols[column]);
        }
        return new BlockEncoder(code, symbolBytes, IntermediateSymbols.inBuffer(stored));
    }

    /**
     * Writes the encoding symbol with this ID (ESI), which is {@code symbolBytes} long. The first IDs are the source
     * symbols, and the rest, up to {@link #MAX_SYMBOL_ID}, are repair symbols.
     */
    public void symbol(int symbolId, byte[] into, int offset) {
        new SymbolBuffer(ByteBuffer.wrap(into, offset, symbolBytes), symbolBytes)
                .write(0, intermediate.encode(code, symbolId));
    }

    private static CodeParameters parameters(ByteBuffer source, int symbolBytes) {
        SymbolBuffer.checkSymbolBytes(symbolBytes);
        return CodeParameters.of((int) ((source.remaining() + symbolBytes - 1L) / symbolBytes));
    }

    private static long[][] solve(CodeParameters code, ByteBuffer source, int symbolBytes) {
        int[] sourceIds = new int[code.sourceSymbols()];
        Arrays.setAll(sourceIds, id -> id);
        Solver solver = Objects.requireNonNull(Solver.of(code, sourceIds), "the systematic index gives full rank");
        return solver.solve(new SymbolBuffer(source, symbolBytes));
    }
}
