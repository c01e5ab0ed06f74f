package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import java.time.Duration;

/**
 * What is counted under one key. Adding is commutative and associative, up to rounding, so tallies can be combined
 * anywhere and in any order.
 *
 * @param count requests, with no decay
 * @param weight requests, decayed to {@code asOfMillis}
 * @param views those of them that were not part of another page, decayed likewise
 * @param asOfMillis the event time of the newest request
 * @param bytes the best evidence of the object's size, or 0 where there is none
 * @param sizedAtMillis the event time of that evidence
 */
public record Tally(long count, double weight, double views, long asOfMillis, long bytes, long sizedAtMillis) {
    public static final Codec<Tally> CODEC = new Codec<>(
            (tally, out) -> {
                out.writeLong(tally.count);
                out.writeDouble(tally.weight);
                out.writeDouble(tally.views);
                out.writeLong(tally.asOfMillis);
                out.writeLong(tally.bytes);
                out.writeLong(tally.sizedAtMillis);
            },
            in -> new Tally(
                    in.readLong(), in.readDouble(), in.readDouble(), in.readLong(), in.readLong(), in.readLong()));

    /**
     * A log cannot tell a response that was cut off from an object that shrank, so the largest size wins, and loses
     * half its standing in this time.
     */
    private static final double SIZE_HALF_LIFE_MILLIS = Duration.ofDays(90).toMillis();

    /** One request. */
    static Tally of(long timeMillis, boolean view, long bytes) {
        return new Tally(1, 1, view ? 1 : 0, timeMillis, bytes, bytes > 0 ? timeMillis : 0);
    }

    public Tally plus(Tally other, Duration halfLife) {
        long now = Math.max(asOfMillis, other.asOfMillis);
        double mine = fading(now, halfLife);
        double theirs = other.fading(now, halfLife);
        Tally sized = isBetterSizedThan(other) ? this : other;
        return new Tally(
                count + other.count,
                weight * mine + other.weight * theirs,
                views * mine + other.views * theirs,
                now,
                sized.bytes,
                sized.sizedAtMillis);
    }

    /** What is left at {@code nowMillis} of each unit of this tally's weight. */
    public double fading(long nowMillis, Duration halfLife) {
        return nowMillis == asOfMillis ? 1 : Math.pow(2, (asOfMillis - (double) nowMillis) / halfLife.toMillis());
    }

    /** Orders tallies by their decayed weight, at whatever time, without underflow. */
    double standing(Duration halfLife) {
        return Math.log(weight) + Math.log(2) * asOfMillis / halfLife.toMillis();
    }

    private boolean isBetterSizedThan(Tally other) {
        if (bytes == other.bytes) {
            return sizedAtMillis >= other.sizedAtMillis;
        }
        return other.bytes == 0 || (bytes > 0 && sizeStanding() >= other.sizeStanding());
    }

    private double sizeStanding() {
        return Math.log((double) bytes) + Math.log(2) * sizedAtMillis / SIZE_HALF_LIFE_MILLIS;
    }
}
