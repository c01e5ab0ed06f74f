package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;

/** A position on a plane. Distance stands for the number of hops. */
public record Point(double x, double y) {
    public Point {
        if (!(Math.abs(x) <= 1e12 && Math.abs(y) <= 1e12)) {
            throw new InvalidProblemException("position", "x and y must be numbers from -1e12 to 1e12");
        }
    }

    public double distanceTo(Point other) {
        double east = x - other.x;
        double north = y - other.y;
        return Math.sqrt(east * east + north * north);
    }
}
