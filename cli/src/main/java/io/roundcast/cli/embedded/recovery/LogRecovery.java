package io.roundcast.cli.embedded.recovery;

import io.roundcast.cli.embedded.recovery.PartitionLog.Open;
import io.roundcast.cli.embedded.recovery.TransactionLog.Commit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Time;

/**
 * Makes the partitions of a lone broker agree again after some have lost their latest writes. Kafka relies on other copies
 * for that. By itself it would leave a transaction open for ever, or committed in some partitions only.
 *
 * <p>A commit marker that is all that a partition has lost is written again. A commit that may have lost records is
 * {@linkplain Rollback undone} by turning its markers into abort markers. No whole batch is removed and no offset goes back.
 * Last, every open transaction is ended, and the coordinator forgets its producers, whose epochs may have gone back.
 */
public final class LogRecovery {
    private final LogFolder folder;
    private final TransactionLog transactions;
    private final Damage damage;
    private final Rollback rollback;
    private final boolean rollsBack;
    private final Set<TransactionKey> committed;

    private LogRecovery(LogFolder folder, TransactionLog transactions, Damage damage) {
        this.folder = folder;
        this.transactions = transactions;
        this.damage = damage;
        this.rollback = new Rollback(folder, damage);
        this.rollsBack = rollback.isPossible();
        this.committed = damage.commits.stream().map(Commit::key).collect(Collectors.toSet());
    }

    /**
     * Repairs the logs of a broker that is not running.
     *
     * @return what was found and done, for the operator; empty if no write was lost
     */
    public static Optional<String> repair(Path logs) throws IOException {
        LogFolder folder = new LogFolder(logs);
        TransactionLog transactions = new TransactionLog(folder.log(TransactionLog.PARTITION));
        Damage damage = new Damage(folder, transactions);
        if (damage.isNone()) {
            endOpenTransactions(folder, transactions);
            return Optional.empty();
        }
        return Optional.of(new LogRecovery(folder, transactions, damage).run());
    }

    /**
     * The coordinator would end them itself. But while a lone broker starts, its partitions have no leader for a moment, and
     * Kafka can then record a transaction as complete without having written its markers.
     */
    private static void endOpenTransactions(LogFolder folder, TransactionLog transactions) throws IOException {
        if (folder.logs().stream().allMatch(log -> log.openTransactions().isEmpty())) {
            return;
        }
        long nowMillis = Time.SYSTEM.milliseconds();
        for (PartitionLog log : folder.logs()) {
            for (Open open : log.openTransactions()) {
                log.end(open, transactions.isCommitting(open.key()), nowMillis);
            }
        }
        transactions.forgetUndecidedProducers(nowMillis);
        folder.requireRecovery();
    }

    private String run() throws IOException {
        String report = RecoveryReport.of(folder, damage, rollback, rollsBack);
        long nowMillis = Time.SYSTEM.milliseconds();
        if (rollsBack) {
            rollback.carryOut();
        }
        for (PartitionLog log : folder.logs()) {
            log.dropFragments();
            for (Open open : log.openTransactions()) {
                log.end(open, commits(open.key(), log), nowMillis);
            }
            if (!log.name().equals(TransactionLog.PARTITION)) {
                log.skipLostOffsets(nowMillis);
            }
        }
        // Until the producers are forgotten, a repair that is cut off finds the same commits incomplete again.
        folder.requireRecovery();
        transactions.forgetProducers(nowMillis);
        folder.requireRecovery();
        return report;
    }

    private boolean commits(TransactionKey key, PartitionLog log) {
        if (rollsBack && rollback.includes(key)) {
            return false;
        }
        if (key.equals(damage.lostMarkers.get(log.name()))) {
            return true;
        }
        boolean partial = damage.incomplete.contains(key) && damage.lostRecords.contains(log.name());
        return !partial
                && (committed.contains(key)
                        || (transactions.willEnd(key, log.name()) && transactions.isCommitting(key)));
    }
}
