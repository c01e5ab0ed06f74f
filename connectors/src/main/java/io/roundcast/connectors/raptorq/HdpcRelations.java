package io.roundcast.connectors.raptorq;

/**
 * The dense relations of RFC 6330, section 5.3.3.3, whose matrix is MT * GAMMA followed by an identity matrix.
 *
 * <p>That product is never formed. GAMMA holds the powers of alpha below its diagonal, so multiplying by it is Horner's
 * rule: one multiplication by alpha and one addition for each column. MT has two ones in each column but its last, which
 * holds the powers of alpha.
 */
final class HdpcRelations {
    private final int relations;

    /** The last column of MT. The identity matrix starts after it. */
    private final int lastColumn;

    // These are the rows of the two ones in each earlier column of MT.
    private final byte[] firstRows;
    private final byte[] secondRows;

    HdpcRelations(CodeParameters code) {
        relations = code.hdpcRows();
        lastColumn = code.columns() - relations - 1;
        firstRows = new byte[lastColumn];
        secondRows = new byte[lastColumn];
        for (int column = 0; column < lastColumn; column++) {
            int first = RandomNumbers.below(relations, column + 1, 6);
            firstRows[column] = (byte) first;
            secondRows[column] = (byte) ((first + 1 + RandomNumbers.below(relations - 1, column + 1, 7)) % relations);
        }
    }

    /** Returns the value of each relation for these intermediate symbols. All are zero for the true ones. */
    long[][] evaluate(long[][] intermediate) {
        long[][] values = new long[relations][];
        for (int relation = 0; relation < relations; relation++) {
            values[relation] = intermediate[lastColumn + 1 + relation].clone();
        }
        long[] running = new long[intermediate[0].length];
        for (int column = 0; column < lastColumn; column++) {
            SymbolArithmetic.timesAlphaPlus(running, intermediate[column]);
            SymbolArithmetic.addToBoth(values[firstRows[column]], values[secondRows[column]], running);
        }
        SymbolArithmetic.timesAlphaPlus(running, intermediate[lastColumn]);
        for (long[] value : values) {
            SymbolArithmetic.add(value, running);
            SymbolArithmetic.timesAlpha(running);
        }
        return values;
    }

    /**
     * Returns each relation's coefficients of the inactive columns, once the pivots have been substituted. A pivot is the
     * sum of the other columns of its row, so its coefficients pass to those, from the last pivot to the first.
     */
    int[][] inactiveCoefficients(SparseMatrix matrix, Peeling peeling) {
        long[] packed = packedColumns();
        for (int pivot = peeling.pivots() - 1; pivot >= 0; pivot--) {
            int row = peeling.pivotRow(pivot);
            long low = packed[2 * peeling.pivotColumn(pivot)];
            long high = packed[2 * peeling.pivotColumn(pivot) + 1];
            for (int entry = matrix.start(row); entry < matrix.end(row); entry++) {
                packed[2 * matrix.column(entry)] ^= low;
                packed[2 * matrix.column(entry) + 1] ^= high;
            }
        }
        int[][] coefficients = new int[relations][];
        for (int relation = 0; relation < relations; relation++) {
            coefficients[relation] = new int[peeling.inactives()];
            for (int inactive = 0; inactive < peeling.inactives(); inactive++) {
                long eight = packed[2 * peeling.inactiveColumn(inactive) + relation / 8];
                coefficients[relation][inactive] = (int) (eight >>> (8 * (relation % 8))) & 255;
            }
        }
        return coefficients;
    }

    /**
     * Returns the matrix with two words for each column, which hold a byte for each of up to 16 relations. A column is
     * alpha times the next one, plus its column of MT.
     */
    private long[] packedColumns() {
        long[] packed = new long[2 * (lastColumn + 1 + relations)];
        for (int relation = 0; relation < relations; relation++) {
            addCoefficient(packed, lastColumn + 1 + relation, relation, 1);
            addCoefficient(packed, lastColumn, relation, Gf256.alphaTo(relation));
        }
        for (int column = lastColumn - 1; column >= 0; column--) {
            packed[2 * column] = Gf256.timesAlpha(packed[2 * column + 2]);
            packed[2 * column + 1] = Gf256.timesAlpha(packed[2 * column + 3]);
            addCoefficient(packed, column, firstRows[column], 1);
            addCoefficient(packed, column, secondRows[column], 1);
        }
        return packed;
    }

    private static void addCoefficient(long[] packed, int column, int relation, long coefficient) {
        packed[2 * column + relation / 8] ^= coefficient << (8 * (relation % 8));
    }
}
