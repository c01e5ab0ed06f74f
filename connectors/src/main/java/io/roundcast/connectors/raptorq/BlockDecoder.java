package io.roundcast.connectors.raptorq;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Recovers one source block from any encoding symbols that determine it. As many symbols as the block has are enough about
 * 99 times in 100. The decoder does not notice damage: a damaged symbol gives wrong bytes.
 */
public final class BlockDecoder {
    private BlockDecoder() {}

    /**
     * Returns the {@code sourceSymbols * symbolBytes} bytes of the block, or null if these symbols do not determine it.
     *
     * @param symbolIds the symbols' distinct IDs (ESIs), in any order
     * @param symbols a symbol for each ID, in that order, from the buffer's position on, which does not move
     * @throws IllegalArgumentException if a size or an ID is out of range, or the buffer is too short
     */
    public static byte @Nullable [] decode(int sourceSymbols, int symbolBytes, int[] symbolIds, ByteBuffer symbols) {
        CodeParameters code = CodeParameters.of(sourceSymbols);
        SymbolBuffer given = new SymbolBuffer(symbols, symbolBytes);
        if (symbols.remaining() < (long) symbolIds.length * symbolBytes) {
            throw new IllegalArgumentException(
                    symbols.remaining() + " bytes do not hold " + symbolIds.length + " symbols of " + symbolBytes);
        }
        BitSet missing = missingSourceSymbols(sourceSymbols, symbolIds);
        if (symbolIds.length < sourceSymbols) {
            return null;
        }
        if (missing.isEmpty()) {
            return copySourceSymbols(sourceSymbols, symbolBytes, symbolIds, symbols);
        }
        Solver solver = Solver.of(code, symbolIds);
        if (solver == null) {
            return null;
        }
        IntermediateSymbols intermediate = IntermediateSymbols.onHeap(solver.solve(given));
        byte[] block = copySourceSymbols(sourceSymbols, symbolBytes, symbolIds, symbols);
        SymbolBuffer recovered = new SymbolBuffer(ByteBuffer.wrap(block), symbolBytes);
        for (int id = missing.nextSetBit(0); id >= 0; id = missing.nextSetBit(id + 1)) {
            recovered.write(id, intermediate.encode(code, id));
        }
        return block;
    }

    private static BitSet missingSourceSymbols(int sourceSymbols, int[] symbolIds) {
        BitSet missing = new BitSet(sourceSymbols);
        missing.set(0, sourceSymbols);
        for (int id : symbolIds) {
            missing.clear(CodeParameters.checkSymbolId(id));
        }
        return missing;
    }

    private static byte[] copySourceSymbols(int sourceSymbols, int symbolBytes, int[] symbolIds, ByteBuffer symbols) {
        byte[] block = new byte[sourceSymbols * symbolBytes];
        for (int i = 0; i < symbolIds.length; i++) {
            if (symbolIds[i] < sourceSymbols) {
                symbols.get(symbols.position() + i * symbolBytes, block, symbolIds[i] * symbolBytes, symbolBytes);
            }
        }
        return block;
    }
}
