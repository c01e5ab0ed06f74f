package io.roundcast.connectors.raptorq;

/**
 * The field of bytes in RFC 6330, section 5.7: polynomials over GF(2) modulo x^8 + x^4 + x^3 + x^2 + 1. Addition is
 * exclusive or. The element x, which is the byte 2, is called alpha, and its powers are all the elements but zero.
 */
final class Gf256 {
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** The remainder of x^8, in each byte. */
    private static final long REMAINDERS = 0x1d1d1d1d1d1d1d1dL;

    /** Two periods of the powers of alpha, so that a sum of two logarithms is an index. */
    private static final int[] POWERS = new int[2 * 255];

    private static final int[] LOGARITHMS = new int[256];

    static {
        int power = 1;
        for (int exponent = 0; exponent < POWERS.length; exponent++) {
            POWERS[exponent] = power;
            LOGARITHMS[power] = exponent % 255;
            power = (int) timesAlpha(power);
        }
    }

    private Gf256() {}

    static int alphaTo(int exponent) {
        return POWERS[exponent];
    }

    static int multiply(int first, int second) {
        return first == 0 || second == 0 ? 0 : POWERS[LOGARITHMS[first] + LOGARITHMS[second]];
    }

    /** The element must not be zero. */
    static int inverse(int element) {
        return POWERS[255 - LOGARITHMS[element]];
    }

    /**
     * Multiplies each of eight bytes by alpha: it is shifted, and gains the remainder if its high bit falls out. The
     * subtraction turns each 0x80 into 0x7f, which selects the remainder without a branch or a multiplication.
     */
    static long timesAlpha(long bytes) {
        long high = bytes & HIGH_BITS;
        return ((bytes ^ high) << 1) ^ ((high - (high >>> 7)) & REMAINDERS);
    }
}
