package io.roundcast.connectors.raptorq;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gauss-Jordan elimination over GF(256) of the HDPC relations, for the unknowns that {@link BinaryElimination} has left
 * free. It works on coefficients alone.
 */
final class HdpcElimination {
    private HdpcElimination() {}

    /**
     * Returns a formula for each free unknown, or null if the relations do not determine them all. A formula has a
     * coefficient for each unknown and then for each relation. The former multiply the values that the unknowns have
     * while the free ones are zero. The latter multiply the values that the relations have while all unknowns are zero.
     *
     * @param coefficients each relation's coefficient of each unknown
     */
    static int @Nullable [][] formulas(int[][] coefficients, BinaryElimination binary, int[] free) {
        int[][] rows = new int[coefficients.length][];
        for (int relation = 0; relation < rows.length; relation++) {
            int unknowns = coefficients[relation].length;
            rows[relation] = Arrays.copyOf(coefficients[relation], unknowns + rows.length);
            rows[relation][unknowns + relation] = 1;
        }
        substituteLeadingUnknowns(rows, binary, free);
        for (int solved = 0; solved < free.length; solved++) {
            if (!eliminate(rows, solved, free[solved])) {
                return null;
            }
        }
        for (int solved = 0; solved < free.length; solved++) {
            rows[solved][free[solved]] = 0;
        }
        return Arrays.copyOf(rows, free.length);
    }

    /** A leading unknown is a known part plus the free unknowns of its equation, so those gain its coefficient. */
    private static void substituteLeadingUnknowns(int[][] rows, BinaryElimination binary, int[] free) {
        for (int equation = 0; equation < binary.rank(); equation++) {
            int leading = binary.leadingUnknown(equation);
            for (int unknown : free) {
                if (binary.hasUnknown(equation, unknown)) {
                    for (int[] row : rows) {
                        row[unknown] ^= row[leading];
                    }
                }
            }
        }
    }

    /** Leaves the unknown in the row at this position alone. Returns false if no row from there on has it. */
    private static boolean eliminate(int[][] rows, int position, int unknown) {
        int found = position;
        while (found < rows.length && rows[found][unknown] == 0) {
            found++;
        }
        if (found == rows.length) {
            return false;
        }
        int[] pivot = rows[found];
        rows[found] = rows[position];
        rows[position] = pivot;
        int inverse = Gf256.inverse(pivot[unknown]);
        for (int i = 0; i < pivot.length; i++) {
            pivot[i] = Gf256.multiply(pivot[i], inverse);
        }
        for (int other = 0; other < rows.length; other++) {
            int[] row = rows[other];
            int factor = row[unknown];
            if (other != position && factor != 0) {
                for (int i = 0; i < row.length; i++) {
                    row[i] ^= Gf256.multiply(pivot[i], factor);
                }
            }
        }
        return true;
    }
}
