package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import java.io.IOException;
import java.time.Duration;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/**
 * What is counted under one key. Adding is commutative and associative, up to rounding, so tallies can be combined
 * anywhere and in any order.
 *
 * @param count requests, with no decay
 * @param weight requests, decayed to {@code asOfMillis}
 * @param views a page's views, or a part's requests that came with no page, decayed likewise
 * @param asOfMillis the event time of the newest request
 * @param bytes the best evidence of the object's size, or 0 where there is none
 * @param sizedAtMillis the event time of that evidence
 * @param uncached requests that no cache can have shortened, with no decay: for an object, those that were a new client's
 *     first; for a page's part, those that were answered in full
 * @param queried requests whose query was dropped, decayed like {@code weight}
 */
public record Tally(
        long count,
        double weight,
        double views,
        long asOfMillis,
        long bytes,
        long sizedAtMillis,
        long uncached,
        double queried,
        Answers answers) {
    /** Format 1 ends after {@code sizedAtMillis}. */
    public static final Codec<Tally> CODEC = new Codec<>(2, Tally::write, Tally::read);

    /**
     * A log cannot tell a response that was cut off from an object that shrank, so the largest size wins, and loses
     * half its standing in this time.
     */
    private static final double SIZE_HALF_LIFE_MILLIS = Duration.ofDays(90).toMillis();

    /** A tally that says nothing of caches, queries or answers. */
    public Tally(long count, double weight, double views, long asOfMillis, long bytes, long sizedAtMillis) {
        this(count, weight, views, asOfMillis, bytes, sizedAtMillis, 0, 0, Answers.NONE);
    }

    /** One request for an object, with its answer. */
    static Tally ofObject(Fetch fetch, boolean view, boolean newClient) {
        boolean whole = fetch.bytes() > 0;
        return new Tally(
                1,
                1,
                view ? 1 : 0,
                fetch.timeMillis(),
                fetch.bytes(),
                whole ? fetch.timeMillis() : 0,
                newClient && whole ? 1 : 0,
                fetch.query() == 0 ? 0 : 1,
                Answers.of(fetch));
    }

    /** One request for a part with its page. */
    static Tally ofLink(Fetch fetch) {
        return new Tally(1, 1, 0, fetch.timeMillis(), 0, 0, fetch.bytes() > 0 ? 1 : 0, 0, Answers.NONE);
    }

    /** One view of a page that made no request for it. */
    static Tally ofCachedView(long timeMillis) {
        return new Tally(0, 0, 1, timeMillis, 0, 0);
    }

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
                sized.sizedAtMillis,
                uncached + other.uncached,
                queried * mine + other.queried * theirs,
                answers.plus(other.answers));
    }

    /** What is left at {@code nowMillis} of each unit of this tally's weight. */
    public double fading(long nowMillis, Duration halfLife) {
        return nowMillis == asOfMillis ? 1 : Math.pow(2, (asOfMillis - (double) nowMillis) / halfLife.toMillis());
    }

    /** Orders tallies by their decayed weight, at whatever time, without underflow. */
    double standing(Duration halfLife) {
        return Math.log(weight) + Math.log(2) * asOfMillis / halfLife.toMillis();
    }

    private void write(Encoder out) throws IOException {
        out.writeLong(count);
        out.writeDouble(weight);
        out.writeDouble(views);
        out.writeLong(asOfMillis);
        out.writeLong(bytes);
        out.writeLong(sizedAtMillis);
        out.writeLong(uncached);
        out.writeBoolean(queried > 0);
        if (queried > 0) {
            out.writeDouble(queried);
        }
        answers.write(out);
    }

    private static Tally read(Decoder in, int format) throws IOException {
        return new Tally(
                in.readLong(),
                in.readDouble(),
                in.readDouble(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                format > 1 ? in.readLong() : 0,
                format > 1 && in.readBoolean() ? in.readDouble() : 0,
                format > 1 ? Answers.read(in) : Answers.NONE);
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
