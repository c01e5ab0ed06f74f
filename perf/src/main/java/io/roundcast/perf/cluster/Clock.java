package io.roundcast.perf.cluster;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The wall clock of one process, which libfaketime offsets by what a file says. Its monotonic clock stays true. */
public final class Clock {
    private static final String LIBRARY = "faketime/libfaketimeMT.so.1";

    /** Where Debian installs libraries, and where {@code .ci/faults/run} unpacks those that are missing. */
    private static final List<Path> LIBRARY_FOLDERS = List.of(Path.of("/usr/lib"), Path.of("target/debian/usr/lib"));

    private final Path file;

    Clock(Path file) throws IOException {
        this.file = file;
        setOffset(Duration.ZERO);
    }

    /** The process notices within a second or two. */
    public void setOffset(Duration offset) throws IOException {
        Path draft = Files.writeString(Path.of(file + ".new"), String.format(Locale.ROOT, "%+d%n", offset.toSeconds()));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The variables under which a process goes by this clock. */
    Map<String, String> environment() throws IOException {
        return Map.of(
                "LD_PRELOAD", library().toAbsolutePath().toString(),
                "FAKETIME_TIMESTAMP_FILE", file.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "DONT_FAKE_MONOTONIC", "1",
                // Otherwise a JVM's timed waits return at once, and its threads spin.
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    }

    /** A process that does not end in order leaves these, and they would stop a later one that has the same id. */
    static void removeSharedMemory(long pid) throws IOException {
        Files.deleteIfExists(Path.of("/dev/shm/faketime_shm_" + pid));
        Files.deleteIfExists(Path.of("/dev/shm/sem.faketime_sem_" + pid));
    }

    private static Path library() throws IOException {
        for (Path folder : LIBRARY_FOLDERS) {
            if (Files.isDirectory(folder)) {
                try (Stream<Path> architectures = Files.list(folder)) {
                    Optional<Path> found = architectures
                            .map(each -> each.resolve(LIBRARY))
                            .filter(Files::exists)
                            .findFirst();
                    if (found.isPresent()) {
                        return found.get();
                    }
                }
            }
        }
        throw new BadInputException("clock steps need libfaketime; install it, or leave clock-step out of KINDS");
    }
}
