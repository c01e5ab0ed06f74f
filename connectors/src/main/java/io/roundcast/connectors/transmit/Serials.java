package io.roundcast.connectors.transmit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands out the numbers from 1 to a limit in turn, and then again. A file carries the count over a restart. Without one
 * the count starts from the clock, past all that an earlier run can have used if it stayed under {@code perSecond}.
 */
final class Serials {
    private static final Logger LOG = LoggerFactory.getLogger(Serials.class);
    private static final int RESERVED_AT_ONCE = 256;

    private final long most;
    private @Nullable Path file;
    private long count;
    private long reserved;

    Serials(long most, int perSecond, @Nullable Path file) {
        this.most = most;
        this.file = file;
        count = saved(file).orElse(System.currentTimeMillis() * perSecond / 1000);
        reserved = count;
    }

    long next() {
        if (count == reserved) {
            reserved += RESERVED_AT_ONCE;
            save();
        }
        return 1 + count++ % most;
    }

    private static Optional<Long> saved(@Nullable Path file) {
        try {
            return file == null
                    ? Optional.empty()
                    : Optional.of(Long.parseLong(Files.readString(file).strip()))
                            .filter(count -> count >= 0);
        } catch (IOException | NumberFormatException none) {
            return Optional.empty();
        }
    }

    private void save() {
        try {
            if (file != null) {
                StateFiles.replace(file, reserved + "\n");
            }
        } catch (IOException fault) {
            LOG.warn("{} cannot be written, so a restart may use identifiers again; set transmit.state", file);
            file = null;
        }
    }
}
