package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts indices without boxing them. */
final class Ranking {
    private Ranking() {}

    /** The indices by falling key, at the precision of a float; equal ones stay in order. No key may be negative. */
    static int[] falling(int[] indices, IntToDoubleFunction key) {
        long[] packed = new long[indices.length];
        for (int at = 0; at < packed.length; at++) {
            long bits = Float.floatToIntBits((float) key.applyAsDouble(indices[at]));
            packed[at] = (Integer.MAX_VALUE - bits) << Integer.SIZE | at;
        }
        Arrays.sort(packed);
        int[] ranked = new int[packed.length];
        Arrays.setAll(ranked, at -> indices[(int) packed[at]]);
        return ranked;
    }
}
