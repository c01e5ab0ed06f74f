package io.roundcast.schedulers.admission;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The tail test: how often a set of tasks overflows one resource. Constant demands are added up as they are. For the
 * rest the least of three upper bounds counts: their peaks, their {@link Convolution} unless they are too many, and
 * their {@link Tilt} unless they are few.
 */
final class Tail {
    /** Floating-point error, relative to the capacity, that a load exactly at the capacity may show. */
    static final double LOAD_SLACK = 1e-12;
    /** The same for a probability exactly at the limit. */
    private static final double CHANCE_SLACK = 1e-10;

    private static final int FEWEST_TILTED = 32;

    final Column column;
    private final double constant;
    private final BitSet varying;
    private final int count;
    private final double peak;
    private final @Nullable Convolution convolution;
    private final @Nullable Tilt tilt;

    private Tail(
            Column column,
            double constant,
            BitSet varying,
            double peak,
            @Nullable Convolution convolution,
            @Nullable Tilt inherited) {
        this.column = column;
        this.constant = constant;
        this.varying = varying;
        this.peak = peak;
        this.convolution = convolution;
        count = varying.cardinality();
        tilt = inherited == null && count >= Math.min(FEWEST_TILTED, column.grid.mostTasks())
                ? Tilt.best(column, varying)
                : inherited;
    }

    static Tail of(Column column, BitSet tasks) {
        BitSet varying = new BitSet();
        double constant = 0;
        double peak = 0;
        for (int task = tasks.nextSetBit(0); task >= 0; task = tasks.nextSetBit(task + 1)) {
            if (column.varies(task)) {
                varying.set(task);
                peak += column.laws[task].peak();
            } else {
                constant += column.laws[task].peak();
            }
        }
        column.work.spend(10L * tasks.cardinality());
        Convolution sum = null;
        if (varying.cardinality() <= column.grid.mostTasks()) {
            sum = Convolution.NOTHING;
            for (int task = varying.nextSetBit(0); task >= 0; task = varying.nextSetBit(task + 1)) {
                sum = column.histogram(task).addTo(sum, column.grid.last(), column.work);
            }
        }
        return new Tail(column, constant, varying, peak, sum, null);
    }

    Tail plus(int task) {
        double taskPeak = column.laws[task].peak();
        column.work.spend(50);
        if (!column.varies(task)) {
            return new Tail(column, constant + taskPeak, varying, peak, convolution, tilt);
        }
        BitSet more = (BitSet) varying.clone();
        more.set(task);
        Convolution sum = convolution == null || count >= column.grid.mostTasks()
                ? null
                : column.histogram(task).addTo(convolution, column.grid.last(), column.work);
        // The best exponent drifts as the set grows, so it is sought again at every doubling.
        Tilt kept = tilt == null || Integer.bitCount(count) == 1 ? null : tilt.plus(column, task);
        return new Tail(column, constant, more, peak + taskPeak, sum, kept);
    }

    boolean keepsLimit() {
        return overflow() <= column.limit;
    }

    double overflow() {
        return overflowIn(room());
    }

    double overflowWith(int task) {
        double room = room();
        double taskPeak = column.laws[task].peak();
        column.work.spend(20);
        if (!column.varies(task)) {
            return overflowIn(room - taskPeak);
        }
        if (peak + taskPeak <= room) {
            return 0;
        }
        double chance = convolution == null || count >= column.grid.mostTasks()
                ? 1
                : column.histogram(task).chancePast(convolution, column.grid.pointWithin(room), column.work);
        return tilt == null ? snapped(chance) : lesser(chance, tilt.plus(column, task), room);
    }

    /** A load that is exceeded with at most the limit's probability; within the capacity just if the limit is kept. */
    double highLoad() {
        double high = peak;
        if (convolution != null) {
            high = Math.min(high, convolution.pointPassedWith(column.limit * (1 + CHANCE_SLACK)) * column.grid.step());
        }
        boolean keepsLimit = keepsLimit();
        if (tilt != null) {
            high = Math.min(high, tilt.highLoad(column.limit) * column.scale);
        } else if (count > 0 && !keepsLimit) {
            high = Math.min(high, Tilt.best(column, varying).highLoad(column.limit) * column.scale);
        }
        return keepsLimit
                ? Math.min(constant + high, column.capacity)
                : Math.max(constant + high, Math.nextUp(column.capacity));
    }

    private double room() {
        return column.capacity - constant + column.capacity * LOAD_SLACK;
    }

    private double overflowIn(double room) {
        if (peak <= room) {
            return 0;
        }
        double chance = convolution == null ? 1 : convolution.chancePast(column.grid.pointWithin(room));
        return tilt == null ? snapped(chance) : lesser(chance, tilt, room);
    }

    private double lesser(double chance, Tilt tilted, double room) {
        column.work.spend(500);
        return snapped(Math.min(chance, tilted.chancePast(room / column.scale)));
    }

    private double snapped(double chance) {
        return Math.min(chance, chance <= column.limit * (1 + CHANCE_SLACK) ? column.limit : 1);
    }
}
