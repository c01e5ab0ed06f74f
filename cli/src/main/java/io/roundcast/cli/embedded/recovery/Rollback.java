package io.roundcast.cli.embedded.recovery;

import io.roundcast.cli.embedded.recovery.PartitionLog.Marker;
import io.roundcast.cli.embedded.recovery.PartitionLog.Open;
import io.roundcast.cli.embedded.recovery.TransactionLog.Commit;
import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * The commits to undo: each incomplete one, its producer's later ones, and all later ones of the pipelines, which may have
 * read it. Other producers' input stays, and the pipelines work through it again.
 */
final class Rollback {
    private final LogFolder folder;
    private final Map<TransactionKey, Commit> commits = new LinkedHashMap<>();

    Rollback(LogFolder folder, Damage damage) {
        this.folder = folder;
        Set<Long> producers = new HashSet<>();
        for (Commit commit : damage.commits) {
            long producer = commit.key().producerId();
            if (damage.incomplete.contains(commit.key())
                    || producers.contains(producer)
                    || (!producers.isEmpty() && isOfPipelines(commit))) {
                producers.add(producer);
                commits.put(commit.key(), commit);
            }
        }
    }

    /** Whether only the pipelines' processing writes there, so that what is undone there is made again. */
    static boolean holdsState(TopicPartition partition) {
        return partition.equals(CommittedOffsets.PARTITION)
                || partition.topic().endsWith("-changelog")
                || partition.topic().endsWith("-repartition");
    }

    private static boolean isOfPipelines(Commit commit) {
        return commit.partitions().stream().anyMatch(Rollback::holdsState);
    }

    Collection<Commit> commits() {
        return commits.values();
    }

    boolean includes(TransactionKey key) {
        return commits.containsKey(key);
    }

    /** It is not once Kafka has compacted the values that would hold again, or deleted records that would be read again. */
    boolean isPossible() {
        for (Commit commit : commits()) {
            for (TopicPartition name : commit.partitions()) {
                if (folder.log(name).filter(log -> !canUndo(commit, log)).isPresent()) {
                    return false;
                }
            }
        }
        Map<TopicPartition, Long> resumeAt = folder.log(CommittedOffsets.PARTITION)
                .map(log -> CommittedOffsets.highest(
                        log,
                        key -> !includes(key)
                                && log.markerOf(key)
                                        .map(Marker::commits)
                                        .orElseGet(
                                                () -> log.openTransaction(key).isEmpty())))
                .orElse(Map.of());
        return commits.isEmpty()
                || folder.logs().stream()
                        .filter(PartitionLog::isRepartition)
                        .allMatch(log -> resumeAt.getOrDefault(log.name(), 0L) >= log.startOffset());
    }

    private boolean canUndo(Commit commit, PartitionLog log) {
        Optional<Marker> marker = log.markerOf(commit.key());
        long firstOffset = marker.map(Marker::firstOffset)
                .or(() -> log.openTransaction(commit.key()).map(Open::firstOffset))
                .orElse(log.endOffset());
        return (marker.isPresent() || log.wouldEndWith(commit)) && firstOffset >= folder.compactedTo(log.name());
    }

    void carryOut() throws IOException {
        if (!commits.isEmpty()) {
            folder.undeleteRepartitions();
        }
        for (PartitionLog log : folder.logs()) {
            for (Marker marker : log.markers()) {
                if (marker.commits() && includes(marker.key())) {
                    log.abort(marker);
                }
            }
        }
    }
}
