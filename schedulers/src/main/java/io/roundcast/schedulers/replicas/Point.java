package io.roundcast.schedulers.replicas;

/** A position on a plane, in any unit. */
public record Point(double x, double y) {
    double distanceTo(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
