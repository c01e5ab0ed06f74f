package io.roundcast.connectors.raptorq;

import java.util.Arrays;

/**
 * Gauss-Jordan elimination over GF(2) of the rows that peeling has left over. It works on coefficients alone.
 *
 * <p>Substituting for the pivots turns such a row into an equation in the inactive columns, which are the unknowns here
 * and are numbered as in {@link Peeling#inactiveColumn}. Rows that add no rank are dropped. Each equation that is kept
 * ends with one leading unknown, which is in no other equation. The unknowns that lead no equation are free, and the HDPC
 * relations must give them.
 */
final class BinaryElimination {
    /** The length of a bit set with one bit for each unknown. */
    private final int words;

    /** Two bit sets for each equation: its unknowns, and then the kept rows of which it is the sum. */
    private final long[][] equations;

    private final int[] keptRows;
    private final int[] leadingUnknowns;
    private int rank;

    BinaryElimination(SparseMatrix matrix, Peeling peeling) {
        int unknowns = peeling.inactives();
        words = (unknowns + 63) / 64;
        equations = new long[unknowns][];
        keptRows = new int[unknowns];
        leadingUnknowns = new int[unknowns];
        long[] substitutes = substitutes(matrix, peeling);
        for (int row = 0; row < matrix.rows() && rank < unknowns; row++) {
            if (!peeling.isPivotRow(row)) {
                long[] equation = new long[2 * words];
                sumSubstitutes(matrix, row, substitutes, equation, 0);
                keepIfIndependent(row, equation);
            }
        }
    }

    /** The number of kept rows, and of equations. */
    int rank() {
        return rank;
    }

    int keptRow(int kept) {
        return keptRows[kept];
    }

    int leadingUnknown(int equation) {
        return leadingUnknowns[equation];
    }

    boolean hasUnknown(int equation, int unknown) {
        return isSet(equations[equation], unknown);
    }

    /** Returns the first kept row, from the given one on, that is a term of the equation, or else the rank. */
    int nextKeptTerm(int equation, int from) {
        for (int kept = from; kept < rank; kept = (kept | 63) + 1) {
            long rest = equations[equation][words + kept / 64] >>> kept;
            if (rest != 0) {
                return kept + Long.numberOfTrailingZeros(rest);
            }
        }
        return rank;
    }

    int[] freeUnknowns() {
        boolean[] leads = new boolean[equations.length];
        for (int equation = 0; equation < rank; equation++) {
            leads[leadingUnknowns[equation]] = true;
        }
        int[] free = new int[leads.length];
        int count = 0;
        for (int unknown = 0; unknown < leads.length; unknown++) {
            if (!leads[unknown]) {
                free[count++] = unknown;
            }
        }
        return Arrays.copyOf(free, count);
    }

    /** Returns a bit set for each column, one after the other: the unknowns that the column's value depends on. */
    private long[] substitutes(SparseMatrix matrix, Peeling peeling) {
        long[] substitutes = new long[(peeling.pivots() + peeling.inactives()) * words];
        for (int unknown = 0; unknown < peeling.inactives(); unknown++) {
            substitutes[peeling.inactiveColumn(unknown) * words + unknown / 64] = 1L << unknown;
        }
        // The pivot's own set is still empty, so it may be a term of its sum.
        for (int pivot = 0; pivot < peeling.pivots(); pivot++) {
            sumSubstitutes(
                    matrix, peeling.pivotRow(pivot), substitutes, substitutes, peeling.pivotColumn(pivot) * words);
        }
        return substitutes;
    }

    private void sumSubstitutes(SparseMatrix matrix, int row, long[] substitutes, long[] into, int offset) {
        for (int word = 0; word < words; word++) {
            long sum = 0;
            for (int entry = matrix.start(row); entry < matrix.end(row); entry++) {
                sum ^= substitutes[matrix.column(entry) * words + word];
            }
            into[offset + word] = sum;
        }
    }

    private void keepIfIndependent(int row, long[] equation) {
        for (int other = 0; other < rank; other++) {
            if (isSet(equation, leadingUnknowns[other])) {
                add(equation, equations[other]);
            }
        }
        int word = 0;
        while (word < words && equation[word] == 0) {
            word++;
        }
        if (word == words) {
            return;
        }
        int leading = 64 * word + Long.numberOfTrailingZeros(equation[word]);
        equation[words + rank / 64] |= 1L << rank;
        for (int other = 0; other < rank; other++) {
            if (isSet(equations[other], leading)) {
                add(equations[other], equation);
            }
        }
        equations[rank] = equation;
        keptRows[rank] = row;
        leadingUnknowns[rank++] = leading;
    }

    private static boolean isSet(long[] bits, int index) {
        return ((bits[index / 64] >>> index) & 1) != 0;
    }

    private static void add(long[] target, long[] term) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= term[i];
        }
    }
}
