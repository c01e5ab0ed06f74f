package io.roundcast.connectors.raptorq;

/**
 * The loops over whole symbols, which take most of the time. Each changes its first argument.
 *
 * <p>Java 17's optimizing compiler turns a loop into vector instructions only if the loop is short and uses the same
 * index in all its arrays. That is why each symbol is an array of its own.
 */
final class SymbolArithmetic {
    private SymbolArithmetic() {}

    static void add(long[] target, long[] term) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= term[i];
        }
    }

    static void add(long[] target, long[] first, long[] second) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= first[i] ^ second[i];
        }
    }

    static void add(long[] target, long[] first, long[] second, long[] third) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= first[i] ^ second[i] ^ third[i];
        }
    }

    static void add(long[] target, long[] first, long[] second, long[] third, long[] fourth) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= first[i] ^ second[i] ^ third[i] ^ fourth[i];
        }
    }

    /** Changes both targets. */
    static void addToBoth(long[] firstTarget, long[] secondTarget, long[] term) {
        for (int i = 0; i < term.length; i++) {
            long word = term[i];
            firstTarget[i] ^= word;
            secondTarget[i] ^= word;
        }
    }

    static void timesAlpha(long[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] = Gf256.timesAlpha(target[i]);
        }
    }

    static void timesAlphaPlus(long[] target, long[] term) {
        for (int i = 0; i < target.length; i++) {
            target[i] = Gf256.timesAlpha(target[i]) ^ term[i];
        }
    }
}
