package io.roundcast.topology.carousel;

import io.roundcast.topology.pipeline.Codec;
import java.time.Duration;

/**
 * What a transmitter last found when it read an object.
 *
 * @param bytes the true size; 0 where there is a fault
 * @param fault why it cannot be aired; empty where it can
 * @param foundAtMillis by the planner's wall clock
 */
record Finding(long bytes, String fault, long foundAtMillis) {
    static final Codec<Finding> CODEC = new Codec<>(
            (finding, out) -> {
                out.writeLong(finding.bytes);
                out.writeString(finding.fault);
                out.writeLong(finding.foundAtMillis);
            },
            in -> new Finding(in.readLong(), in.readString(), in.readLong()));

    /** An object with a fault leaves the plan, so no transmitter looks at it again until the finding lapses. */
    private static final Duration FAULT_LASTS = Duration.ofMinutes(10);

    private static final Duration SIZE_LASTS = Duration.ofDays(1);

    boolean hasLapsed(long nowMillis) {
        return nowMillis - foundAtMillis > (fault.isEmpty() ? SIZE_LASTS : FAULT_LASTS).toMillis();
    }
}
