package io.roundcast.cli.embedded.recovery;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;

/** The transaction coordinator's log. It has one partition, so it puts all commits in one order. */
final class TransactionLog {
    static final TopicPartition PARTITION = new TopicPartition("__transaction_state", 0);

    /**
     * A transaction that was decided to commit.
     *
     * @param offset of that decision
     * @param completedMillis when all its markers had been written; {@link Long#MAX_VALUE} if that is not recorded
     */
    record Commit(
            TransactionKey key,
            Set<TopicPartition> partitions,
            long offset,
            long preparedMillis,
            long completedOffset,
            long completedMillis) {
        boolean isComplete() {
            return completedMillis != Long.MAX_VALUE;
        }
    }

    /** What is recorded under one transactional id. */
    private static final class Producer {
        final List<Commit> commits = new ArrayList<>();
        final Set<TransactionKey> aborts = new HashSet<>();
        final Map<Long, Short> epochs = new HashMap<>();
        TransactionLogValue latest = new TransactionLogValue();
    }

    /** Earlier versions of the protocol keep one epoch for many transactions, so their markers cannot be told apart. */
    private static final short FIRST_VERSION_WITH_KEYS = 2;

    private final Optional<PartitionLog> log;
    private final Map<ByteBuffer, Producer> producers = new HashMap<>();
    private final Map<Long, Producer> byProducerId = new HashMap<>();
    private long latestMillis;

    /** A broker has no such log before its first transaction. */
    TransactionLog(Optional<PartitionLog> log) {
        this.log = log;
        log.ifPresent(found -> found.forEachBatch(batch -> batch.forEach(this::take)));
        producers.values().forEach(producer -> producer.epochs.keySet().forEach(id -> byProducerId.put(id, producer)));
    }

    private void take(Record record) {
        latestMillis = Math.max(latestMillis, record.timestamp());
        ByteBuffer id = ByteBuffer.wrap(Utils.toArray(record.key()));
        if (!record.hasValue()) {
            producers.remove(id);
            return;
        }
        ByteBuffer bytes = record.value();
        short version = bytes.getShort();
        TransactionLogValue value = new TransactionLogValue(new ByteBufferAccessor(bytes), version);
        Producer producer = producers.computeIfAbsent(id, unused -> new Producer());
        int last = producer.commits.size() - 1;
        if (stateOf(value) == TransactionState.PREPARE_COMMIT
                && value.clientTransactionVersion() >= FIRST_VERSION_WITH_KEYS) {
            producer.commits.add(new Commit(
                    new TransactionKey(value.producerId(), value.producerEpoch()),
                    partitionsOf(value),
                    record.offset(),
                    record.timestamp(),
                    Long.MAX_VALUE,
                    Long.MAX_VALUE));
        } else if (last >= 0 && !producer.commits.get(last).isComplete()) {
            Commit commit = producer.commits.get(last);
            producer.commits.set(
                    last,
                    new Commit(
                            commit.key(),
                            commit.partitions(),
                            commit.offset(),
                            commit.preparedMillis(),
                            record.offset(),
                            record.timestamp()));
        }
        if (stateOf(value) == TransactionState.PREPARE_ABORT || stateOf(value) == TransactionState.COMPLETE_ABORT) {
            producer.aborts.add(new TransactionKey(value.producerId(), value.producerEpoch()));
        }
        producer.latest = value;
        producer.epochs.put(value.producerId(), value.producerEpoch());
    }

    /** Those that compaction has left, in their order. */
    List<Commit> commits() {
        return producers.values().stream()
                .flatMap(producer -> producer.commits.stream())
                .sorted(Comparator.comparingLong(Commit::offset))
                .toList();
    }

    /** Whether a transaction that wrote at this time is later than all that the log holds. */
    boolean endsBefore(TransactionKey key, long millis) {
        Producer producer = byProducerId.get(key.producerId());
        return producer == null
                ? millis > latestMillis
                : key.markerEpoch() > producer.epochs.getOrDefault(key.producerId(), (short) 0);
    }

    /** Whether the coordinator will itself end this transaction in this partition. */
    boolean willEnd(TransactionKey key, TopicPartition partition) {
        Producer producer = byProducerId.get(key.producerId());
        return producer != null
                && producer.latest.producerId() == key.producerId()
                && producer.latest.producerEpoch() <= key.markerEpoch()
                && isUnderWayIn(producer, partition);
    }

    boolean hasTransactionUnderWayIn(TopicPartition partition) {
        return producers.values().stream().anyMatch(producer -> isUnderWayIn(producer, partition));
    }

    /** Whether the coordinator has decided to commit the transaction that this producer has under way. */
    boolean isCommitting(TransactionKey key) {
        Producer producer = byProducerId.get(key.producerId());
        return producer != null && stateOf(producer.latest) == TransactionState.PREPARE_COMMIT;
    }

    boolean hasAborted(TransactionKey key) {
        Producer producer = byProducerId.get(key.producerId());
        return producer != null && producer.aborts.contains(key);
    }

    /** Has the coordinator forget every producer, so that each starts afresh under a new id. */
    void forgetProducers(long nowMillis) throws IOException {
        for (ByteBuffer id : producers.keySet()) {
            forget(id, nowMillis);
        }
    }

    /** The same for those that could otherwise go on with a transaction that has been ended behind their back. */
    void forgetUndecidedProducers(long nowMillis) throws IOException {
        for (Map.Entry<ByteBuffer, Producer> producer : producers.entrySet()) {
            TransactionLogValue latest = producer.getValue().latest;
            boolean keepsEpoch = latest.clientTransactionVersion() < FIRST_VERSION_WITH_KEYS
                    && !partitionsOf(latest).isEmpty();
            if (stateOf(latest) == TransactionState.ONGOING || keepsEpoch) {
                forget(producer.getKey(), nowMillis);
            }
        }
    }

    private void forget(ByteBuffer id, long nowMillis) throws IOException {
        log.orElseThrow().append(new SimpleRecord(nowMillis, Utils.toArray(id), null));
    }

    private static boolean isUnderWayIn(Producer producer, TopicPartition partition) {
        return switch (stateOf(producer.latest)) {
            case ONGOING, PREPARE_COMMIT, PREPARE_ABORT ->
                partitionsOf(producer.latest).contains(partition);
            default -> false;
        };
    }

    private static TransactionState stateOf(TransactionLogValue value) {
        return TransactionState.fromId(value.transactionStatus());
    }

    private static Set<TopicPartition> partitionsOf(TransactionLogValue value) {
        Set<TopicPartition> partitions = new HashSet<>();
        if (value.transactionPartitions() != null) {
            value.transactionPartitions()
                    .forEach(topic ->
                            topic.partitionIds().forEach(id -> partitions.add(new TopicPartition(topic.topic(), id))));
        }
        return partitions;
    }
}
