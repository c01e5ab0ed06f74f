package io.roundcast.topology.pipeline;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** Thrown by an intake step for an event that can never be used, which then goes to the dead-letter topic. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    /** How far ahead of the clock an event may be dated: enough for a drifting clock, too little to age demand out. */
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(15);

    private final String reason;

    /**
     * @param reason one word from a small set, fit to be a metric's label
     * @param detail what was wrong and how to mend it
     */
    public Rejection(String reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    public static boolean isFutureDated(Instant time, long nowMillis) {
        return time.toEpochMilli() > nowMillis + CLOCK_TOLERANCE.toMillis();
    }

    /** Rejects an event that would move a clock into the future. */
    public static void requireNotFutureDated(Instant time, long nowMillis) throws Rejection {
        if (isFutureDated(time, nowMillis)) {
            throw new Rejection(
                    "future-dated",
                    "time " + time + " is more than " + CLOCK_TOLERANCE.toMinutes()
                            + " minutes ahead; check the sender's clock, and that it sends milliseconds");
        }
    }

    /** What {@code areas} holds for an event's area; an area that is not configured rejects the event. */
    public static <S> S requireArea(Map<String, S> areas, String area) throws Rejection {
        S found = areas.get(area);
        if (found == null) {
            throw new Rejection(
                    "unknown-area", "the event's area is not configured; add it under 'areas', or mend the sender");
        }
        return found;
    }

    public String reason() {
        return reason;
    }
}
