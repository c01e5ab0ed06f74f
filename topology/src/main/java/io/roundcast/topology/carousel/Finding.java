package io.roundcast.topology.carousel;

import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.pipeline.Codec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/**
 * What a transmitter last found when it read an object.
 *
 * @param bytes the true size; 0 where there is a fault
 * @param compressedBytes its size as gzip; 0 where it airs as it is
 * @param embedded what it loads, as the transmitter reported it
 * @param fault why it cannot be aired; empty where it can
 * @param foundAtMillis by the planner's wall clock
 */
record Finding(long bytes, long compressedBytes, List<String> embedded, String fault, long foundAtMillis) {
    /** Format 1 ends after the time. */
    static final Codec<Finding> CODEC = new Codec<>(2, Finding::write, Finding::read);

    /** An object with a fault leaves the plan, so no transmitter looks at it again until the finding lapses. */
    private static final Duration FAULT_LASTS = Duration.ofMinutes(10);

    private static final Duration SIZE_LASTS = Duration.ofDays(1);

    static Finding of(ObjectFinding found, long nowMillis) {
        String fault = Objects.requireNonNullElse(found.getFault(), "");
        return fault.isEmpty()
                ? new Finding(
                        Objects.requireNonNullElse(found.getBytes(), -1L),
                        Objects.requireNonNullElse(found.getCompressedBytes(), 0L),
                        List.copyOf(found.getEmbedded()),
                        "",
                        nowMillis)
                : new Finding(0, 0, List.of(), fault, nowMillis);
    }

    boolean saysTheSameAs(Finding other) {
        return equals(new Finding(other.bytes, other.compressedBytes, other.embedded, other.fault, foundAtMillis));
    }

    boolean hasLapsed(long nowMillis) {
        return nowMillis - foundAtMillis > (fault.isEmpty() ? SIZE_LASTS : FAULT_LASTS).toMillis();
    }

    private void write(Encoder out) throws IOException {
        out.writeLong(bytes);
        out.writeString(fault);
        out.writeLong(foundAtMillis);
        out.writeLong(compressedBytes);
        out.writeInt(embedded.size());
        for (String reference : embedded) {
            out.writeString(reference);
        }
    }

    private static Finding read(Decoder in, int format) throws IOException {
        long bytes = in.readLong();
        String fault = in.readString();
        long foundAtMillis = in.readLong();
        long compressedBytes = format == 1 ? 0 : in.readLong();
        List<String> embedded = new ArrayList<>();
        for (int left = format == 1 ? 0 : in.readInt(); left > 0; left--) {
            embedded.add(in.readString());
        }
        return new Finding(bytes, compressedBytes, embedded, fault, foundAtMillis);
    }
}
