package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/** A linear stand-in for one resource's overflow limit: a size for each task, and the room that the sizes may fill. */
final class Row {
    private static final int HALVINGS = 60;

    final double[] sizes;
    final double room;

    Row(double[] sizes, double room) {
        this.sizes = sizes;
        this.room = room;
    }

    static Row of(Column column, ToDoubleFunction<Law> size, double room) {
        return new Row(Arrays.stream(column.laws).mapToDouble(size).toArray(), room);
    }

    /** Means within overflow · capacity (6.3). Safe by Markov's inequality. */
    static Row markov(Column column) {
        return of(column, Law::mean, column.limit * column.capacity);
    }

    /** β within the capacity less one unit (6.9). Safe by Proposition 6.4.1. */
    static Row general(Column column) {
        return of(column, law -> Moments.effectiveBandwidth(law, column.limit, 1), column.capacity - 1);
    }

    /** {@link #general} with a tenth of the capacity as the unit. Where no demand varies, nothing is held back. */
    static Row scaled(Column column) {
        return of(
                column,
                law -> law.effectiveBandwidth(column.limit, column.capacity),
                column.capacity * (column.isCertain() ? 1 : Law.USABLE_SHARE));
    }

    /** β within the capacity plus half a unit, or plus one for exponential demand (6.5.5). No guarantee. */
    static Row relaxed(Column column) {
        boolean exponential = asked(column).allMatch(Exponential.class::isInstance);
        return new Row(general(column).sizes, column.capacity + (exponential ? 1 : 0.5));
    }

    /** min(s, s·q·p^−s) for on-off demand (6.4.1.3), and β for the rest. Safe, as it is never below β. */
    static Row bernoulli(Column column) {
        return of(
                column,
                law -> law instanceof Bernoulli onOff && onOff.mean() > 0
                        ? Math.min(onOff.size(), onOff.mean() * Math.pow(column.limit, -onOff.size()))
                        : Moments.effectiveBandwidth(law, column.limit, 1),
                column.capacity - 1);
    }

    /**
     * Means within the greatest Poisson mean that keeps the limit (6.10), which is the limit itself. A resource with
     * other laws or with pieces of several sizes gets {@link #general}, as in 6.5.6.
     */
    static Row poisson(Column column) {
        double[] units = asked(column)
                .mapToDouble(law -> law instanceof Poisson poisson ? poisson.unit() : 0)
                .distinct()
                .toArray();
        if (units.length != 1 || units[0] == 0) {
            return general(column);
        }
        double tooMany = Math.floor(column.capacity / units[0] * (1 + 1e-12)) + 1;
        return of(column, Law::mean, greatestMean(tooMany, column.limit) * units[0]);
    }

    private static double greatestMean(double tooMany, double limit) {
        if (tooMany > 1e9) {
            // The gamma function is slow out here, and Bernstein's inequality gives away next to nothing.
            return tooMany - Math.sqrt(-2 * tooMany * Math.log(limit));
        }
        double low = 0;
        double high = 2 * tooMany + 100;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            if (Gamma.regularizedGammaP(tooMany, middle) <= limit) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Stream<Law> asked(Column column) {
        return Arrays.stream(column.laws).filter(law -> law.peak() > 0);
    }

    /** The room beside the given tasks, and 0 if they leave none. */
    double roomBeside(BitSet tasks) {
        double left = room - tasks.stream().mapToDouble(task -> sizes[task]).sum();
        return left > 0 ? left : 0;
    }
}
