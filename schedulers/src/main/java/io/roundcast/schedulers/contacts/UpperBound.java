package io.roundcast.schedulers.contacts;

import java.util.List;
import java.util.stream.IntStream;

/** A weight that no plan exceeds: the least of every job's best weight, {@link SlotPrices} and {@link JobPrices}. */
final class UpperBound {
    /** Sums of weights that differ by less than this share are taken to be equal. */
    static final double ROUNDING = 1e-10;

    private static final int STEPS_PER_INSTANCE = 300;

    private UpperBound() {}

    static double of(Options options, long steps) {
        double bound = IntStream.range(0, options.jobs())
                .mapToDouble(options::bestWeight)
                .sum();
        if (bound == 0) {
            return 0;
        }
        bound = Math.min(bound, SlotPrices.bound(options, steps));
        if (options.instances() * STEPS_PER_INSTANCE <= steps) {
            double reached = new Timetable(options, List.of()).fill().value();
            if (reached < bound * (1 - ROUNDING)) {
                bound = Math.min(bound, new JobPrices(options).bound(reached, steps));
            }
        }
        return rounded(options, bound);
    }

    /** Where all weights are whole, so is the optimum. */
    private static double rounded(Options options, double bound) {
        boolean whole = options.all.stream().allMatch(option -> option.weight() == Math.rint(option.weight()));
        return whole ? Math.min(Math.ceil(bound), Math.floor(bound * (1 + 1e-7))) : bound;
    }
}
