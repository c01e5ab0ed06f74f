package io.roundcast.connectors.raptorq;

/**
 * Adds many symbols to a target, four in each pass over it. That saves loads and stores of the target, and lets the
 * processor wait for four symbols from memory at once.
 */
final class SymbolAdder {
    private final long[][] waiting = new long[3][];
    private int count;

    /** Adds the term, now or later. All calls up to {@link #finish} must have the same target. */
    void add(long[] target, long[] term) {
        if (count < waiting.length) {
            waiting[count++] = term;
        } else {
            SymbolArithmetic.add(target, waiting[0], waiting[1], waiting[2], term);
            count = 0;
        }
    }

    /** Adds the terms that still wait. */
    void finish(long[] target) {
        switch (count) {
            case 1 -> SymbolArithmetic.add(target, waiting[0]);
            case 2 -> SymbolArithmetic.add(target, waiting[0], waiting[1]);
            case 3 -> SymbolArithmetic.add(target, waiting[0], waiting[1], waiting[2]);
            default -> {}
        }
        count = 0;
    }

    /**
     * Sets a target that is zero to the sum of each term times its coefficient in GF(256). A coefficient is a polynomial
     * in alpha, so Horner's rule over its bits needs only additions, and eight multiplications by alpha for all terms.
     */
    void combine(long[] target, long[][] terms, int[] coefficients) {
        for (int bit = 0x80; bit != 0; bit >>= 1) {
            SymbolArithmetic.timesAlpha(target);
            for (int term = 0; term < terms.length; term++) {
                if ((coefficients[term] & bit) != 0) {
                    add(target, terms[term]);
                }
            }
            finish(target);
        }
    }
}
