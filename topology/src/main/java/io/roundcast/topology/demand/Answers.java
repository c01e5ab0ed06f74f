package io.roundcast.topology.demand;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * The latest answers for one object: up to {@link #MAX_ANSWERS} to requests whose query was dropped, and as many to
 * other requests. The latest of two such samples are the latest of all, so samples add in any order.
 *
 * <p>An answer is packed in 63 bits: its second, a hash that orders the answers of one second, its query's fingerprint,
 * and its size as a floating-point number that is exact to 0.05%.
 */
public final class Answers {
    /** @param query the fingerprint of the dropped query; 0 where there is none */
    record Answer(int query, double bytes) {}

    static final int MAX_ANSWERS = 16;
    static final Answers NONE = new Answers(new long[0]);

    /** So few that a fingerprint gives no secret away. */
    private static final int QUERY_BITS = 8;

    private static final int ORDER_BITS = 6;
    private static final int SIZE_BITS = 17;
    private static final int MAX_QUERY = (1 << QUERY_BITS) - 1;
    private static final long MAX_SECOND = (1L << 32) - 1;
    private static final int DROPPED_FLOAT_BITS = 12;
    private static final int ONE_BYTE = Float.floatToRawIntBits(1);

    /** A response that is cut off often ends with one of the server's buffers, which are multiples of this. */
    private static final int BUFFER_BYTES = 4096;

    /** The latest first. */
    private final long[] packed;

    private Answers(long[] packed) {
        this.packed = packed;
    }

    /** A number from 1 that tells most queries apart. */
    static int fingerprintOf(String query) {
        return 1 + Math.floorMod(Fingerprint.of(query), MAX_QUERY);
    }

    /** The fetch's answer, unless it shows no size or looks cut off. */
    static Answers of(Fetch fetch) {
        if (fetch.bytes() % BUFFER_BYTES == 0) {
            return NONE;
        }
        long second = Math.max(0, Math.min(MAX_SECOND, fetch.timeMillis() / 1000));
        long order = ((fetch.visitor() + fetch.bytes()) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - ORDER_BITS);
        int size = (Float.floatToRawIntBits((float) fetch.bytes()) - ONE_BYTE) >>> DROPPED_FLOAT_BITS;
        return new Answers(new long[] {
            ((second << ORDER_BITS | order) << QUERY_BITS | fetch.query()) << SIZE_BITS | size
        });
    }

    Answers plus(Answers other) {
        if (packed.length == 0 || other.packed.length == 0) {
            return packed.length == 0 ? other : this;
        }
        long[] latest = new long[Math.min(2 * MAX_ANSWERS, packed.length + other.packed.length)];
        int mine = 0;
        int theirs = 0;
        int kept = 0;
        int queried = 0;
        while (mine < packed.length || theirs < other.packed.length) {
            boolean mineIsLater =
                    theirs == other.packed.length || (mine < packed.length && packed[mine] > other.packed[theirs]);
            long answer = mineIsLater ? packed[mine++] : other.packed[theirs++];
            boolean hasQuery = queryOf(answer) != 0;
            if ((hasQuery ? queried : kept - queried) < MAX_ANSWERS) {
                latest[kept++] = answer;
                queried += hasQuery ? 1 : 0;
            }
        }
        return new Answers(kept == latest.length ? latest : Arrays.copyOf(latest, kept));
    }

    int size() {
        return packed.length;
    }

    /** The answers to requests with a dropped query, or to those without; the latest first. */
    List<Answer> latest(boolean withQuery) {
        return Arrays.stream(packed)
                .filter(answer -> (queryOf(answer) != 0) == withQuery)
                .mapToObj(answer -> new Answer(queryOf(answer), bytesOf(answer)))
                .toList();
    }

    /** Each answer is written as its distance from the one before, which is the shorter number. */
    void write(Encoder out) throws IOException {
        out.writeInt(packed.length);
        long before = 0;
        for (long answer : packed) {
            out.writeLong(answer - before);
            before = answer;
        }
    }

    static Answers read(Decoder in) throws IOException {
        int size = in.readInt();
        if (size == 0) {
            return NONE;
        }
        long[] packed = new long[size];
        long before = 0;
        for (int at = 0; at < size; at++) {
            before += in.readLong();
            packed[at] = before;
        }
        return new Answers(packed);
    }

    private static int queryOf(long answer) {
        return (int) (answer >>> SIZE_BITS) & MAX_QUERY;
    }

    private static double bytesOf(long answer) {
        return Float.intBitsToFloat((((int) answer & ((1 << SIZE_BITS) - 1)) << DROPPED_FLOAT_BITS) + ONE_BYTE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Answers answers && Arrays.equals(packed, answers.packed);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(packed);
    }
}
