package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;

/**
 * Measured times, joined by straight lines. The first line is extended to the left, and the last time holds to the right.
 *
 * @param points by rising share; only their lower convex hull is kept, since noise would mislead every algorithm
 */
public record MeasuredCurve(List<Point> points) implements Dissemination {
    /** The time that was measured when this share of the devices forwarded. */
    public record Point(double share, double time) {
        public Point {
            Range.SHARE.check("share", share);
            Range.POSITIVE.check("time", time);
        }
    }

    private static final double LEAST_STEP = 1e-9;

    public MeasuredCurve {
        if (points.size() < 2) {
            throw new InvalidProblemException("curve", "has fewer than two points; give at least two");
        }
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).share() < points.get(i - 1).share() + LEAST_STEP) {
                throw new InvalidProblemException(
                        "curve[" + i + "].share", "must be above the share before it; sort the points by share");
            }
            if (points.get(i).time() > points.get(i - 1).time()) {
                throw new InvalidProblemException(
                        "curve[" + i + "].time", "is above the time before it; leave out one of the two points");
            }
        }
        points = lowerHull(points);
    }

    @Override
    public double time(double forwardingShare) {
        for (int i = 1; i < points.size(); i++) {
            Point right = points.get(i);
            if (forwardingShare < right.share()) {
                return right.time() + slope(points.get(i - 1), right) * (forwardingShare - right.share());
            }
        }
        return points.get(points.size() - 1).time();
    }

    private static List<Point> lowerHull(List<Point> points) {
        List<Point> hull = new ArrayList<>();
        for (Point point : points) {
            for (int last = hull.size() - 1;
                    last > 0 && slope(hull.get(last - 1), hull.get(last)) > slope(hull.get(last), point);
                    last--) {
                hull.remove(last);
            }
            hull.add(point);
        }
        return List.copyOf(hull);
    }

    private static double slope(Point left, Point right) {
        return (right.time() - left.time()) / (right.share() - left.share());
    }
}
