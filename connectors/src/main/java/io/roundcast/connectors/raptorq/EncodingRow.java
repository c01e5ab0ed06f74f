package io.roundcast.connectors.raptorq;

/** Says which intermediate symbols add up to an encoding symbol (RFC 6330, sections 5.3.5.2 to 5.3.5.4). */
final class EncodingRow {
    /** A row has at most 30 LT columns, and then 2 PI columns. */
    static final int MAX_COLUMNS = 32;

    /** Table 1 of the RFC: of 2^20 rows, {@code DEGREE_LIMITS[d]} have at most {@code d} LT columns. */
    private static final int[] DEGREE_LIMITS = {
        0, 5243, 529531, 704294, 791675, 844104, 879057, 904023, 922747, 937311, 948962, 958494, 966438, 973160, 978921,
        983914, 988283, 992138, 995565, 998631, 1001391, 1003887, 1006157, 1008229, 1010129, 1011876, 1013490, 1014983,
        1016370, 1017662, 1048576
    };

    private EncodingRow() {}

    /**
     * Writes the row's columns from {@code start} on, and returns where they end. They are distinct, because both kinds
     * are taken in equal steps modulo a prime.
     */
    static int write(CodeParameters code, int internalId, int[] into, int start) {
        int multiplier = (53591 + 997 * code.systematicIndex()) | 1;
        int seed = 10267 * (code.systematicIndex() + 1) + internalId * multiplier;
        int ltColumns = code.ltColumns();
        int degree = Math.min(degree(RandomNumbers.below(1 << 20, seed, 0)), ltColumns - 2);
        int step = 1 + RandomNumbers.below(ltColumns - 1, seed, 1);
        int column = RandomNumbers.below(ltColumns, seed, 2);
        for (int i = 0; i < degree; i++) {
            into[start + i] = column;
            column = addModulo(column, step, ltColumns);
        }
        int piDegree = degree < 4 ? 2 + RandomNumbers.below(2, internalId, 3) : 2;
        int end = start + degree + piDegree;
        writePiColumns(code, internalId, into, start + degree, end);
        return end;
    }

    private static void writePiColumns(CodeParameters code, int internalId, int[] into, int start, int end) {
        int prime = code.piPrime();
        int step = 1 + RandomNumbers.below(prime - 1, internalId, 4);
        int candidate = RandomNumbers.below(prime, internalId, 5);
        for (int next = start; next < end; candidate = addModulo(candidate, step, prime)) {
            if (candidate < code.piColumns()) {
                into[next++] = code.ltColumns() + candidate;
            }
        }
    }

    private static int degree(int draw) {
        int degree = 1;
        while (draw >= DEGREE_LIMITS[degree]) {
            degree++;
        }
        return degree;
    }

    private static int addModulo(int first, int second, int modulus) {
        int sum = first + second;
        return sum < modulus ? sum : sum - modulus;
    }
}
