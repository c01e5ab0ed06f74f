package io.roundcast.topology;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;

/**
 * The local copy of the stores. It is kept over a restart only if it was closed in order, and recently. After a crash it may
 * hold writes that were never committed. After a long stop it may hold keys whose tombstones have been compacted away, and
 * Kafka Streams would never remove those.
 */
public final class LocalState {
    private static final Pattern TASK = Pattern.compile("\\d+_\\d+");

    /** Holds the last time at which the stores were current. It exists only while they are closed. */
    private static final String CURRENT_AT = "current-at";

    private final Path folder;
    private final String applicationId;

    LocalState(Path folder, String applicationId) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.applicationId = applicationId;
    }

    /** Has the next start rebuild the stores in this folder from Kafka. */
    public static void invalidate(Path folder) throws IOException {
        if (Files.deleteIfExists(folder.resolve(CURRENT_AT))) {
            Utils.flushDir(folder);
        }
    }

    /** Takes the copy into use, after dropping its stores unless they were current at most {@code maxAge} ago. */
    void open(Duration maxAge, Instant now) throws IOException {
        File[] tasks = folder.resolve(applicationId)
                .toFile()
                .listFiles((parent, name) -> TASK.matcher(name).matches());
        boolean recent = wasCurrentBetween(now.minus(maxAge), now);
        invalidate(folder);
        if (tasks != null && !recent) {
            for (File task : tasks) {
                Utils.delete(task);
            }
        }
    }

    /** Called once the stores have been closed in order. */
    void release(Instant currentAt) throws IOException {
        Files.writeString(folder.resolve(CURRENT_AT), currentAt.toString());
    }

    private boolean wasCurrentBetween(Instant earliest, Instant latest) throws IOException {
        Path file = folder.resolve(CURRENT_AT);
        if (!Files.exists(file)) {
            return false;
        }
        try {
            Instant currentAt = Instant.parse(Files.readString(file, StandardCharsets.ISO_8859_1));
            return currentAt.isAfter(earliest) && !currentAt.isAfter(latest);
        } catch (DateTimeParseException halfWritten) {
            return false;
        }
    }
}
