package io.roundcast.topology.facts;

import io.roundcast.topology.pipeline.Codec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;

/**
 * What was last stated of one entity. Facts have a total order that does not depend on their arrival, so repeated and
 * reordered events leave the same state.
 *
 * @param timeMillis the event's time
 * @param withdrawn whether the entity is gone; such a fact keeps an older event from bringing it back
 * @param arrivedMillis when the service took it, by the wall clock
 */
@SuppressWarnings("ArrayRecordComponent") // compared by outranks alone
public record Fact(long timeMillis, boolean withdrawn, long arrivedMillis, byte[] body) {
    static final Codec<Fact> CODEC = new Codec<>(
            (fact, out) -> {
                out.writeLong(fact.timeMillis);
                out.writeBoolean(fact.withdrawn);
                out.writeLong(fact.arrivedMillis);
                out.writeBytes(fact.body);
            },
            in -> {
                long time = in.readLong();
                boolean withdrawn = in.readBoolean();
                long arrived = in.readLong();
                ByteBuffer body = in.readBytes(null);
                return new Fact(time, withdrawn, arrived, Arrays.copyOf(body.array(), body.limit()));
            });

    private static final Comparator<Fact> ORDER = Comparator.comparingLong(Fact::timeMillis)
            .thenComparing(Fact::withdrawn)
            .thenComparing(Fact::body, Arrays::compareUnsigned);

    static Fact withdrawal(long timeMillis, long arrivedMillis) {
        return new Fact(timeMillis, true, arrivedMillis, new byte[0]);
    }

    boolean outranks(Fact other) {
        return ORDER.compare(this, other) > 0;
    }
}
