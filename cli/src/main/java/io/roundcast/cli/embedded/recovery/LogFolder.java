package io.roundcast.cli.embedded.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.KafkaStorageException;
import org.apache.kafka.storage.internals.checkpoint.OffsetCheckpointFile;
import org.apache.kafka.storage.internals.log.LogDirFailureChannel;

/** A stopped broker's partitions, and the checkpoint files in which it noted their offsets. */
final class LogFolder {
    private static final Pattern PARTITION = Pattern.compile("(?!__cluster_metadata)(.+)-(\\d{1,9})");
    private static final String CLEAN_SHUTDOWN = ".kafka_cleanshutdown";
    private static final String RECOVERY_POINTS = "recovery-point-offset-checkpoint";
    private static final String START_OFFSETS = "log-start-offset-checkpoint";

    private final Path folder;
    private final Map<TopicPartition, PartitionLog> logs = new HashMap<>();
    private final Map<TopicPartition, Long> highWatermarks;
    private final Map<TopicPartition, Long> compacted;

    LogFolder(Path folder) throws IOException {
        this.folder = folder;
        boolean crashed = !Files.exists(folder.resolve(CLEAN_SHUTDOWN));
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.filter(Files::isDirectory).toList()) {
                Matcher parts = PARTITION.matcher(entry.getFileName().toString());
                if (parts.matches()) {
                    TopicPartition name = new TopicPartition(parts.group(1), Integer.parseInt(parts.group(2)));
                    logs.put(name, new PartitionLog(name, entry, crashed));
                }
            }
        }
        logs.values().removeIf(log -> !log.hasSegments());
        highWatermarks = read("replication-offset-checkpoint");
        compacted = read("cleaner-offset-checkpoint");
        noteReached(highWatermarks);
        noteReached(read(RECOVERY_POINTS));
        log(CommittedOffsets.PARTITION).ifPresent(log -> noteReached(CommittedOffsets.highest(log, any -> true)));
    }

    Collection<PartitionLog> logs() {
        return logs.values();
    }

    Optional<PartitionLog> log(TopicPartition name) {
        return Optional.ofNullable(logs.get(name));
    }

    /** Where the partition ended at the last checkpoint, which the broker writes every few seconds. */
    long checkpointedEnd(TopicPartition name) {
        return highWatermarks.getOrDefault(name, 0L);
    }

    /** Records below this offset may have displaced the earlier values of their keys. */
    long compactedTo(TopicPartition name) {
        return compacted.getOrDefault(name, 0L);
    }

    /** Brings back the records of repartition topics that were being deleted. */
    void undeleteRepartitions() throws IOException {
        Map<TopicPartition, Long> starts = read(START_OFFSETS);
        for (PartitionLog log : logs()) {
            if (log.isRepartition()) {
                log.undeleteSegments();
                starts.remove(log.name());
            }
        }
        checkpoint(START_OFFSETS).write(starts);
    }

    /** Has the broker rebuild its indexes and producer states for all segments that were changed. */
    void requireRecovery() throws IOException {
        Map<TopicPartition, Long> points = read(RECOVERY_POINTS);
        for (PartitionLog log : logs()) {
            log.dropSnapshots().ifPresent(offset -> points.merge(log.name(), offset, Math::min));
        }
        checkpoint(RECOVERY_POINTS).write(points);
        Files.deleteIfExists(folder.resolve(CLEAN_SHUTDOWN));
    }

    private void noteReached(Map<TopicPartition, Long> offsets) {
        offsets.forEach((name, offset) -> log(name).ifPresent(log -> log.hasReached(offset)));
    }

    /** A checkpoint only saves work, so one that cannot be read is removed, as the broker would not start with it. */
    private Map<TopicPartition, Long> read(String name) throws IOException {
        try {
            return Files.exists(folder.resolve(name))
                    ? new HashMap<>(checkpoint(name).read())
                    : new HashMap<>();
        } catch (KafkaStorageException damaged) {
            Files.delete(folder.resolve(name));
            return new HashMap<>();
        }
    }

    private OffsetCheckpointFile checkpoint(String name) throws IOException {
        return new OffsetCheckpointFile(folder.resolve(name).toFile(), new LogDirFailureChannel(1));
    }
}
