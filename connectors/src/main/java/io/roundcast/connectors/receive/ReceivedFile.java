package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.FileEntry;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that has arrived whole, or never can.
 *
 * @param file where it was written; null if it was not
 * @param fault why it was not: outside, corrupt, unwritable or too-large; null if it was
 */
public record ReceivedFile(
        FileEntry entry, @Nullable Path file, @Nullable String fault) {}
