package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;

/** A node's position, in the unit of the ranges. */
public record Point(double x, double y) {
    public Point {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new InvalidProblemException("positions", "must be finite numbers, not " + x + " and " + y);
        }
    }

    boolean isWithin(double range, Point other) {
        return Math.abs(y - other.y) <= range && Math.hypot(x - other.x, y - other.y) <= range;
    }
}
