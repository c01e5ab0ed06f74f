package io.roundcast.topology.interests;

import io.roundcast.schedulers.interests.InterestAlgorithm;
import java.time.Duration;
import java.util.Optional;

/**
 * How an area's items are picked.
 *
 * @param radius an item further than this from a listener gives no reward
 * @param norm of distances: from 1, or infinite
 * @param margin the share of the reward that other picks must gain
 * @param forget a listener is dropped that has been silent this much longer than the newest
 * @param gap the longest gap of a pick on the carousel; if empty, picks do not go there
 */
public record InterestSettings(
        int dimensions,
        double radius,
        int picks,
        double norm,
        InterestAlgorithm algorithm,
        Duration period,
        double margin,
        Duration forget,
        Optional<Duration> gap) {
    /** With the defaults for all else. */
    public static InterestSettings of(int dimensions, double radius) {
        return new InterestSettings(
                dimensions,
                radius,
                10,
                2,
                InterestAlgorithm.DEFAULT,
                Duration.ofMinutes(1),
                0.02,
                Duration.ofDays(30),
                Optional.empty());
    }
}
