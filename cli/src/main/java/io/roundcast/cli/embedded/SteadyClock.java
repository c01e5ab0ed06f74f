package io.roundcast.cli.embedded;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.slf4j.LoggerFactory;

/** The wall clock, except that it never goes back: once that is set back, this runs at half speed until they agree. */
public final class SteadyClock {
    /** The last moment at which the two agreed. */
    private record Reading(long millis, long nanos) {}

    private static final long NANOS_PER_MILLI_AT_HALF_SPEED = 2_000_000;
    private static final Duration MIN_REPORTED_STEP = Duration.ofSeconds(2);

    private final LongSupplier wallMillis;
    private final LongSupplier nanos;
    private final AtomicBoolean reported = new AtomicBoolean();
    private volatile Reading agreed;

    public SteadyClock(LongSupplier wallMillis, LongSupplier nanos) {
        this.wallMillis = wallMillis;
        this.nanos = nanos;
        this.agreed = new Reading(wallMillis.getAsLong(), nanos.getAsLong());
    }

    public long millis() {
        // In this order, a thread that is held up between the readings cannot take its delay for a step.
        Reading last = agreed;
        long nowNanos = nanos.getAsLong();
        long wall = wallMillis.getAsLong();
        long least = last.millis() + (nowNanos - last.nanos()) / NANOS_PER_MILLI_AT_HALF_SPEED;
        if (wall < least) {
            report(least - wall);
            return least;
        }
        if (wall > last.millis()) {
            agreed = new Reading(wall, nanos.getAsLong());
            reported.set(false);
        }
        return wall;
    }

    private void report(long stepMillis) {
        if (stepMillis >= MIN_REPORTED_STEP.toMillis() && !reported.getAndSet(true)) {
            LoggerFactory.getLogger(SteadyClock.class)
                    .warn(
                            "The clock was set back by {} s. Work goes on, and times in plans are ahead by up to that much for"
                                    + " twice as long; a restart takes the new time at once",
                            Math.round(stepMillis / 1000.0));
        }
    }
}
