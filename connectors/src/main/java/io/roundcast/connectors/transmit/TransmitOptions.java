package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a transmitter works.
 *
 * @param name what tells its reports from those of other transmitters
 * @param periodic whether it airs periodic schedules, and so would rather lose slots than fall behind the clock
 * @param recheck the shortest time between two looks at an object
 * @param mostSpoolBytes the most disk that copies of objects take
 * @param state a folder for what outlasts a restart; null for none
 */
public record TransmitOptions(
        String area,
        String name,
        Session session,
        boolean periodic,
        Duration recheck,
        long mostObjectBytes,
        long mostSpoolBytes,
        @Nullable Path state) {
    public static final Duration RECHECK = Duration.ofSeconds(5);
    public static final long MOST_OBJECT_BYTES = 1L << 30;
    public static final long MOST_SPOOL_BYTES = 4L << 30;

    /** Cycles by RFC 6726 with TSI 1, and no state. */
    public static TransmitOptions of(String area, String name) {
        return new TransmitOptions(
                area,
                name,
                new Session(Profile.RFC_6726, 1),
                false,
                RECHECK,
                MOST_OBJECT_BYTES,
                MOST_SPOOL_BYTES,
                null);
    }
}
