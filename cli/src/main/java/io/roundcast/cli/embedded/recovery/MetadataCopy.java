package io.roundcast.cli.embedded.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/**
 * A second copy of the newest segment of the controller's log, which is small and seldom written. Nothing else could make up
 * for a torn tail there: the broker would drop a topic whose creation was lost, and give out producer ids a second time.
 */
public final class MetadataCopy implements AutoCloseable {
    private static final String PARTITION = "__cluster_metadata-0";

    private final Path partition;
    private final Path copy;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(job -> {
        Thread thread = new Thread(job, "metadata copy");
        thread.setDaemon(true);
        return thread;
    });
    private String copied = "";

    public MetadataCopy(Path logs) {
        this.partition = logs.resolve(PARTITION);
        this.copy = logs.resolveSibling("metadata.copy");
    }

    /** Puts the copy in the segment's place if that is only its beginning, and then says so. No broker may be running. */
    public Optional<String> restore() throws IOException {
        Optional<Path> segment = newestSegment();
        if (segment.isEmpty() || !Files.exists(copy)) {
            return Optional.empty();
        }
        // A segment starts with its offset, so an empty one cannot be told from the start of another.
        long bytes = Files.size(segment.get());
        if (bytes < Long.BYTES || Files.size(copy) <= bytes || Files.mismatch(copy, segment.get()) != bytes) {
            return Optional.empty();
        }
        replace(segment.get(), copy);
        return Optional.of("The embedded broker's latest writes to " + PARTITION
                + " are incomplete, as after a power cut, and were restored from their copy.");
    }

    /** Brings the copy up to date every second, until this is closed. */
    @SuppressWarnings("FutureReturnValueIgnored") // The job handles its own faults.
    public void keepCurrent() {
        timer.scheduleWithFixedDelay(this::update, 0, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        timer.shutdown();
        update();
    }

    private synchronized void update() {
        try {
            Optional<Path> segment = newestSegment();
            String state = segment.isEmpty() ? copied : segment.get() + " " + Files.size(segment.get());
            if (!state.equals(copied)) {
                replace(copy, segment.orElseThrow());
                copied = state;
            }
        } catch (IOException fault) {
            // The broker itself reports a disk that is full or has failed.
            LoggerFactory.getLogger(MetadataCopy.class).debug("Cannot copy {}", PARTITION, fault);
        }
    }

    private void replace(Path target, Path source) throws IOException {
        Path draft = copy.resolveSibling("metadata.tmp");
        Files.copy(source, draft, StandardCopyOption.REPLACE_EXISTING);
        Utils.flushFileIfExists(draft);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private Optional<Path> newestSegment() throws IOException {
        if (!Files.isDirectory(partition)) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.list(partition)) {
            return files.filter(file -> file.toString().endsWith(Segment.SUFFIX))
                    .max(Comparator.naturalOrder());
        }
    }
}
