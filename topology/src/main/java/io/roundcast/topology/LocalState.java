package io.roundcast.topology;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;

/**
 * The local copy of the stores. After a crash it may hold writes that were never committed, so it has to be rebuilt from
 * Kafka. Kafka Streams finds that out only by opening each store and failing its task; deleting it first is quicker.
 */
final class LocalState {
    private static final Pattern TASK = Pattern.compile("\\d+_\\d+");

    private final Path inUse;

    /** Marks the copy as in use, after dropping its stores if the last process never gave it back. */
    LocalState(Path folder, String applicationId) throws IOException {
        inUse = Files.createDirectories(folder).resolve("in-use");
        File[] tasks = folder.resolve(applicationId)
                .toFile()
                .listFiles((parent, name) -> TASK.matcher(name).matches());
        if (tasks != null && Files.exists(inUse)) {
            for (File task : tasks) {
                Utils.delete(task);
            }
        }
        Files.writeString(inUse, "");
    }

    /** Called once the stores have been closed in order. */
    void release() throws IOException {
        Files.deleteIfExists(inUse);
    }
}
