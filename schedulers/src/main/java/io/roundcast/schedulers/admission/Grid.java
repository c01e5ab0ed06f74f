package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.List;

/**
 * The points 0, step, 2·step … up to a resource's capacity, on which its loads are convolved. If all demands are
 * multiples of one amount, and that is not too fine, they lie on the points and nothing is rounded.
 *
 * @param last the index of the last point within the capacity
 * @param mostTasks how many varying demands are worth convolving on this grid
 */
record Grid(double step, int last, int mostTasks, Rounding rounding) {
    /** Up never understates a load; down never overstates it, and serves to prove that a set does not fit. */
    enum Rounding {
        UP,
        DOWN
    }

    /** Rich in divisors, so that simple fractions of the capacity fall on points. */
    private static final int[] SIZES = {15_120, 10_080, 5_040, 2_520};
    /** A value this near a point, in steps, differs from it only by floating-point error. */
    private static final double SNAP = 1e-9;

    private static final double WORK_PER_TASK = 1e6;
    private static final double WORK_PER_SET = 2e8;
    /** Rounding adds half a step a task; past this many it costs more capacity than {@link Tilt} does. */
    private static final int MOST_ROUNDED_TASKS = 400;

    static Grid of(List<Law> laws, double capacity, Rounding rounding) {
        if (laws.isEmpty() || capacity < Double.MIN_NORMAL) {
            return new Grid(1, 0, Integer.MAX_VALUE, rounding);
        }
        double lattice = lattice(laws, capacity);
        if (lattice > 0 && laws.stream().noneMatch(Exponential.class::isInstance)) {
            double work = workPerTask(laws, capacity, lattice);
            if (work <= WORK_PER_TASK) {
                return of(capacity, lattice, (int) (WORK_PER_SET / work), rounding);
            }
        }
        int size = Arrays.stream(SIZES)
                .filter(points -> workPerTask(laws, capacity, capacity / points) <= WORK_PER_TASK)
                .findFirst()
                .orElse(SIZES[SIZES.length - 1]);
        double parts = Math.floor(lattice / capacity * size + SNAP);
        double step = parts >= 1 ? lattice / parts : capacity / size;
        int affordable = (int) (WORK_PER_SET / workPerTask(laws, capacity, step));
        return of(capacity, step, Math.min(MOST_ROUNDED_TASKS, affordable), rounding);
    }

    private static Grid of(double capacity, double step, int mostTasks, Rounding rounding) {
        return new Grid(step, (int) (capacity / step + SNAP), mostTasks, rounding);
    }

    /** The greatest amount that divides every value within the capacity, or 0 if it would need too many points. */
    private static double lattice(List<Law> laws, double capacity) {
        double step = 0;
        for (Law law : laws) {
            if (law instanceof Exponential) {
                continue;
            }
            for (double value : law instanceof Poisson poisson ? new double[] {poisson.unit()} : Atoms.of(law).values) {
                if (value == 0 || value > capacity) {
                    continue;
                }
                step = step == 0 ? value : step;
                double mostParts = step / capacity * SIZES[0] + SNAP;
                int parts = 1;
                while (parts <= mostParts && !isWhole(value / step * parts)) {
                    parts++;
                }
                if (parts > mostParts) {
                    return 0;
                }
                step /= parts;
            }
        }
        return step == 0 ? capacity : step;
    }

    private static boolean isWhole(double steps) {
        return steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= SNAP;
    }

    private static double workPerTask(List<Law> laws, double capacity, double step) {
        double points = Math.floor(capacity / step + SNAP) + 1;
        double values = 0;
        for (Law law : laws) {
            if (law instanceof Poisson poisson) {
                double pieces = 20 * Math.sqrt(poisson.meanPieces()) + 15;
                values += Math.min(points, 1 + pieces * Math.min(1, poisson.unit() / step));
            } else if (law instanceof Samples samples) {
                values += Math.min(samples.atoms().values.length, Math.min(points, law.peak() / step + 1));
            } else {
                values += 2;
            }
        }
        return (float) (points * values / laws.size());
    }

    /** The point that stands for a demand, or {@code last + 1} if that is past the capacity. */
    int pointOf(double demand) {
        double steps = demand / step;
        double point = rounding == Rounding.DOWN
                ? Math.floor(steps + SNAP)
                : Math.max(demand > 0 ? 1 : 0, Math.ceil(steps - SNAP));
        return (int) Math.min(last + 1, point);
    }

    /** The last point that does not exceed the room, or -1. */
    int pointWithin(double room) {
        return room < 0 ? -1 : (int) Math.min(last, room / step + SNAP);
    }
}
