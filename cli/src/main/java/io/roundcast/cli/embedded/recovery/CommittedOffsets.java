package io.roundcast.cli.embedded.recovery;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.coordinator.group.generated.OffsetCommitKey;
import org.apache.kafka.coordinator.group.generated.OffsetCommitValue;

/** Reads how far consumers have got from the group coordinator's log. */
final class CommittedOffsets {
    static final TopicPartition PARTITION = new TopicPartition("__consumer_offsets", 0);

    private static final short OFFSET_COMMIT = new OffsetCommitKey().apiKey();

    private CommittedOffsets() {}

    /** The highest offset for each partition, among those that the chosen transactions wrote. */
    static Map<TopicPartition, Long> highest(PartitionLog log, Predicate<TransactionKey> chosen) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        log.forEachBatch(batch -> {
            if (batch.isTransactional() && !batch.isControlBatch() && chosen.test(TransactionKey.of(batch))) {
                batch.forEach(record -> add(record, offsets));
            }
        });
        return offsets;
    }

    private static void add(Record record, Map<TopicPartition, Long> offsets) {
        ByteBuffer keyBytes = record.key();
        if (record.hasValue() && keyBytes.getShort() == OFFSET_COMMIT) {
            OffsetCommitKey key = new OffsetCommitKey(new ByteBufferAccessor(keyBytes), (short) 0);
            ByteBuffer valueBytes = record.value();
            short version = valueBytes.getShort();
            long offset = new OffsetCommitValue(new ByteBufferAccessor(valueBytes), version).offset();
            offsets.merge(new TopicPartition(key.topic(), key.partition()), offset, Math::max);
        }
    }
}
