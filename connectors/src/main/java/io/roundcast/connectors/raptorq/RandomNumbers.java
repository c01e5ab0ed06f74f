package io.roundcast.connectors.raptorq;

import java.util.Arrays;

/** The generator Rand of RFC 6330, section 5.3.5.1. */
final class RandomNumbers {
    /** The tables V0 to V3, one after the other. Each byte of a seed looks up one of them. */
    private static final int[] TABLES = Arrays.stream(RfcTables.read("random-tables.txt"))
            .flatMapToInt(Arrays::stream)
            .toArray();

    private RandomNumbers() {}

    /** Returns a number below the bound. The seed is unsigned, and the index picks one of the seed's numbers. */
    static int below(int bound, int seed, int index) {
        int bits = TABLES[(seed + index) & 255]
                ^ TABLES[256 + (((seed >>> 8) + index) & 255)]
                ^ TABLES[512 + (((seed >>> 16) + index) & 255)]
                ^ TABLES[768 + (((seed >>> 24) + index) & 255)];
        return Integer.remainderUnsigned(bits, bound);
    }
}
