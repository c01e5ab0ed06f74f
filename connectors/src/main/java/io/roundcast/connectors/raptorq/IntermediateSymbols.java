package io.roundcast.connectors.raptorq;

/** The intermediate symbols of a block, wherever they are kept. Several threads may read them at once. */
interface IntermediateSymbols {
    /** Returns a new symbol: the sum of the first {@code count} of these columns, which is one at least. */
    long[] sum(int[] columns, int count);

    default long[] encode(CodeParameters code, int symbolId) {
        int[] columns = new int[EncodingRow.MAX_COLUMNS];
        return sum(columns, EncodingRow.write(code, code.internalId(symbolId), columns, 0));
    }

    static IntermediateSymbols onHeap(long[][] symbols) {
        return (columns, count) -> {
            long[] sum = symbols[columns[0]].clone();
            SymbolAdder adder = new SymbolAdder();
            for (int i = 1; i < count; i++) {
                adder.add(sum, symbols[columns[i]]);
            }
            adder.finish(sum);
            return sum;
        };
    }

    static IntermediateSymbols inBuffer(SymbolBuffer symbols) {
        return (columns, count) -> {
            long[] sum = symbols.newSymbol();
            long[] term = symbols.newSymbol();
            symbols.read(columns[0], sum);
            for (int i = 1; i < count; i++) {
                symbols.read(columns[i], term);
                SymbolArithmetic.add(sum, term);
            }
            return sum;
        };
    }
}
