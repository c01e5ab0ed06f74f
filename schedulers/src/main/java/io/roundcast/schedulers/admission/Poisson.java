package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * A Poisson number of equal pieces. To change the unit of measure, scale both components.
 *
 * @param mean the mean demand, in the resource's unit
 * @param unit the size of one piece, in the resource's unit
 */
public record Poisson(double mean, double unit) implements Law {
    public Poisson {
        Require.amount("poisson.mean", mean);
        if (!(Double.isFinite(unit) && unit > 0 && Double.isFinite(mean / unit))) {
            throw new InvalidProblemException(
                    "poisson.unit", "must be a finite number above 0 that can count the mean, not " + unit);
        }
    }

    /** Pieces of size 1. */
    public Poisson(double mean) {
        this(mean, 1);
    }

    @Override
    public double peak() {
        return mean > 0 ? Double.POSITIVE_INFINITY : 0;
    }

    double meanPieces() {
        return mean / unit;
    }
}
