package io.roundcast.topology.admission;

import java.time.Duration;
import java.time.Instant;

/**
 * The share of a resource's capacity that is held back. Admission takes tasks as independent, and real ones rise together.
 *
 * @param asOf the event time at which it had this size
 */
record Tightening(double share, Instant asOf) {
    private static final double LEAST = 0.05;
    private static final double MOST = 0.9;
    private static final double NEGLIGIBLE = 0.01;

    /**
     * While overflow is over the limit it grows to what would have prevented that.
     *
     * @param predictedPeak the running tasks' peak load if they were independent
     * @param measuredPeak the same in their samples
     */
    Tightening raised(double predictedPeak, double measuredPeak, Instant clock) {
        double needed = measuredPeak > predictedPeak ? 1 - predictedPeak / measuredPeak : 0;
        return new Tightening(Math.min(MOST, Math.max(share, Math.max(LEAST, needed))), clock);
    }

    /** Afterwards it halves in each half-life. */
    Tightening relaxed(Instant clock, Duration halfLife) {
        double left = share
                * Math.pow(2, Math.min(0, (double) Duration.between(clock, asOf).toMillis() / halfLife.toMillis()));
        return new Tightening(left < NEGLIGIBLE ? 0 : left, clock);
    }
}
