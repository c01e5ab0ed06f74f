package io.roundcast.cli.embedded.recovery;

import io.roundcast.cli.embedded.recovery.PartitionLog.Marker;
import io.roundcast.cli.embedded.recovery.PartitionLog.Open;
import io.roundcast.cli.embedded.recovery.TransactionLog.Commit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/** Where the partitions disagree with the transaction log. A process that was merely killed leaves no disagreement. */
final class Damage {
    private final LogFolder folder;
    private final TransactionLog transactions;

    /** The logged commits in their order, and then those that only their markers show. */
    final List<Commit> commits;

    /** Commits that have lost records, or cannot be shown to be whole. */
    final Set<TransactionKey> incomplete = new HashSet<>();

    /** Partitions that have lost more than a marker. */
    final Set<TopicPartition> lostRecords = new HashSet<>();

    /** Those of them whose lost records belong to no transaction that could be undone. */
    final Set<TopicPartition> lostForGood = new HashSet<>();

    /** Partitions that have lost one commit marker and nothing else, with its transaction. */
    final Map<TopicPartition, TransactionKey> lostMarkers = new HashMap<>();

    Damage(LogFolder folder, TransactionLog transactions) {
        this.folder = folder;
        this.transactions = transactions;
        this.commits = new ArrayList<>(transactions.commits());
        for (Commit commit : commits) {
            commit.partitions().forEach(name -> folder.log(name).ifPresent(log -> check(commit, log)));
        }
        findUnloggedCommits();
        folder.logs().forEach(this::checkTail);
    }

    boolean isNone() {
        return lostRecords.isEmpty() && lostMarkers.isEmpty();
    }

    private void check(Commit commit, PartitionLog log) {
        Optional<Marker> marker = log.markerOf(commit.key());
        boolean whole;
        if (marker.isPresent()) {
            // An abort marker here was left by a repair that was itself cut off.
            whole = marker.get().commits();
        } else if (!log.wouldEndWith(commit)) {
            whole = true;
        } else if (lacksOnlyMarker(log, commit.key(), commit.completedOffset())) {
            lostMarkers.put(log.name(), commit.key());
            whole = true;
        } else {
            whole = !commit.isComplete()
                    && !log.isTorn()
                    && log.openTransaction(commit.key()).isPresent();
        }
        if (!whole) {
            incomplete.add(commit.key());
            lostRecords.add(log.name());
        }
    }

    /** The marker's start is still there, or a checkpoint from after the transaction is just one offset further. */
    private boolean lacksOnlyMarker(PartitionLog log, TransactionKey key, long completedOffset) {
        boolean checkpointShowsIt = folder.checkpointedEnd(TransactionLog.PARTITION) > completedOffset
                && folder.checkpointedEnd(log.name()) == log.endOffset() + 1;
        return log.openTransactions().size() == 1
                && log.openTransaction(key).isPresent()
                && (log.endsInMarkerFragment() || checkpointShowsIt);
    }

    private void findUnloggedCommits() {
        Map<TransactionKey, Commit> unlogged = new HashMap<>();
        for (PartitionLog log : folder.logs()) {
            for (Marker marker : log.markers()) {
                if (transactions.endsBefore(marker.key(), marker.millis())) {
                    lostRecords.add(TransactionLog.PARTITION);
                    if (marker.commits()) {
                        long never = Long.MAX_VALUE;
                        unlogged.computeIfAbsent(
                                        marker.key(),
                                        key -> new Commit(key, new HashSet<>(), never, marker.millis(), never, never))
                                .partitions()
                                .add(log.name());
                    }
                }
            }
        }
        commits.addAll(unlogged.values());
        incomplete.addAll(unlogged.keySet());
    }

    /** Accounts for what the commits do not: transactions that are open with no coordinator, and plain records. */
    private void checkTail(PartitionLog log) {
        TopicPartition name = log.name();
        boolean explained = lostRecords.contains(name) || lostMarkers.containsKey(name);
        for (Open open : log.openTransactions()) {
            if (transactions.willEnd(open.key(), name)
                    || commits.stream().anyMatch(commit -> commit.key().equals(open.key()))) {
                continue;
            }
            if (transactions.endsBefore(open.key(), open.millis())) {
                lostRecords.add(TransactionLog.PARTITION);
            } else if (transactions.hasAborted(open.key())) {
                lostRecords.add(name);
            } else if (lacksOnlyMarker(log, open.key(), -1)) {
                lostMarkers.put(name, open.key());
            } else {
                lostRecords.add(name);
                lostForGood.add(name);
            }
            explained = true;
        }
        if (log.isTorn() && !explained) {
            lostRecords.add(name);
            if (log.lacksOffsets()
                    && !name.equals(TransactionLog.PARTITION)
                    && !transactions.hasTransactionUnderWayIn(name)) {
                lostForGood.add(name);
            }
        }
    }
}
