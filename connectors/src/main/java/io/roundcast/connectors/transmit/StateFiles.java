package io.roundcast.connectors.transmit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes the files that outlast a restart. */
final class StateFiles {
    private StateFiles() {}

    /** A reader, or the next run, finds the old text or the new. */
    static void replace(Path file, String text) throws IOException {
        Path next = file.toAbsolutePath().resolveSibling(file.getFileName() + ".next");
        Files.createDirectories(next.getParent());
        Files.writeString(next, text);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
