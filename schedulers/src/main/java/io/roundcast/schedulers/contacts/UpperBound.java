package io.roundcast.schedulers.contacts;

import java.util.stream.IntStream;

/** A weight that no plan exceeds. */
final class UpperBound {
    /** Sums of weights that differ by less than this share are taken to be equal. */
    static final double ROUNDING = 1e-10;

    private UpperBound() {}

    static double of(Options options, long steps) {
        return IntStream.range(0, options.jobs())
                .mapToDouble(options::bestWeight)
                .sum();
    }
}
