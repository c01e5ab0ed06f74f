package io.roundcast.connectors.transmit;

import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A warning that may apply many times a second, and is logged at most once a minute. */
final class Occasional {
    private static final Logger LOG = LoggerFactory.getLogger(Transmitter.class);
    private static final long PAUSE_NANOS = Duration.ofMinutes(1).toNanos();

    private long quietUntilNanos = System.nanoTime();

    synchronized void warn(String format, Object... arguments) {
        if (System.nanoTime() - quietUntilNanos >= 0) {
            quietUntilNanos = System.nanoTime() + PAUSE_NANOS;
            LOG.warn(format, arguments);
        }
    }
}
