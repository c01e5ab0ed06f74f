package io.roundcast.connectors.raptorq;

import java.util.Arrays;

/**
 * The sizes that follow from the number of source symbols (RFC 6330, section 5.3.3.3).
 *
 * @param sourceSymbols K
 * @param extendedSymbols K', the source symbols and the padding symbols after them, which are zero and are never sent
 * @param systematicIndex J, the seed for which the K' symbols determine the intermediate symbols
 * @param ldpcRows S, the number of sparse binary relations
 * @param hdpcRows H, the number of dense relations over GF(256), which is 10 to 16
 * @param ltColumns W, a prime. The columns from this one on are permanently inactive (PI)
 * @param piPrime P1, the least prime that is no less than the number of PI columns
 */
record CodeParameters(
        int sourceSymbols,
        int extendedSymbols,
        int systematicIndex,
        int ldpcRows,
        int hdpcRows,
        int ltColumns,
        int piPrime) {
    private static final int[][] TABLE = RfcTables.read("systematic-indices.txt");
    private static final int[] EXTENDED_SIZES =
            Arrays.stream(TABLE).mapToInt(line -> line[0]).toArray();

    static CodeParameters of(int sourceSymbols) {
        if (sourceSymbols < 1 || sourceSymbols > BlockEncoder.MAX_SOURCE_SYMBOLS) {
            throw new IllegalArgumentException(
                    "a block has 1 to " + BlockEncoder.MAX_SOURCE_SYMBOLS + " source symbols, not " + sourceSymbols);
        }
        int found = Arrays.binarySearch(EXTENDED_SIZES, sourceSymbols);
        int[] line = TABLE[found >= 0 ? found : -found - 1];
        int piColumns = line[0] + line[2] + line[3] - line[4];
        return new CodeParameters(sourceSymbols, line[0], line[1], line[2], line[3], line[4], primeFrom(piColumns));
    }

    /** L, the number of intermediate symbols. */
    int columns() {
        return extendedSymbols + ldpcRows + hdpcRows;
    }

    /** P, the number of permanently inactive columns. */
    int piColumns() {
        return columns() - ltColumns;
    }

    int paddingSymbols() {
        return extendedSymbols - sourceSymbols;
    }

    /** Turns an encoding symbol ID (ESI) into an internal one (ISI), which counts the padding symbols too. */
    int internalId(int symbolId) {
        return checkSymbolId(symbolId) < sourceSymbols ? symbolId : symbolId + paddingSymbols();
    }

    static int checkSymbolId(int symbolId) {
        if (symbolId < 0 || symbolId > BlockEncoder.MAX_SYMBOL_ID) {
            throw new IllegalArgumentException(
                    "a symbol ID is 0 to " + BlockEncoder.MAX_SYMBOL_ID + ", not " + symbolId);
        }
        return symbolId;
    }

    private static int primeFrom(int least) {
        int candidate = least;
        while (!isPrime(candidate)) {
            candidate++;
        }
        return candidate;
    }

    private static boolean isPrime(int number) {
        for (int divisor = 2; divisor * divisor <= number; divisor++) {
            if (number % divisor == 0) {
                return false;
            }
        }
        return true;
    }
}
