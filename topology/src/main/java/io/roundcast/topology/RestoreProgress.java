package io.roundcast.topology;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** Notices when the rebuilding of stores stands still. Kafka Streams would wait for ever without a word. */
final class RestoreProgress implements StateRestoreListener {
    static final Duration MAX_STANDSTILL = Duration.ofSeconds(30);

    private record Position(long offset, long endOffset) {}

    private final LongSupplier nanos;
    private final Map<TopicPartition, Position> restoring = new HashMap<>();
    private long quietSinceNanos;

    RestoreProgress(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** A warning for each changelog that is being read, once in every {@link #MAX_STANDSTILL} without progress in any. */
    synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (nanos.getAsLong() - quietSinceNanos >= MAX_STANDSTILL.toNanos()) {
            quietSinceNanos = nanos.getAsLong();
            restoring.forEach((changelog, at) -> warnings.add("Restoring " + changelog
                    + " makes no progress, at offset "
                    + at.offset() + " of " + at.endOffset() + ". Check that the partition has a leader, and look for"
                    + " a transaction that was left open in it with kafka-transactions find-hanging"));
        }
        return warnings;
    }

    /** Called when a rebalance has ended, since a task that fails ends its restore without notice. */
    synchronized void clear() {
        restoring.clear();
    }

    @Override
    public synchronized void onRestoreStart(TopicPartition changelog, String store, long offset, long endOffset) {
        restoring.put(changelog, new Position(offset, endOffset));
        quietSinceNanos = nanos.getAsLong();
    }

    @Override
    public synchronized void onBatchRestored(TopicPartition changelog, String store, long offset, long records) {
        restoring.computeIfPresent(changelog, (unused, before) -> new Position(offset, before.endOffset()));
        quietSinceNanos = records > 0 ? nanos.getAsLong() : quietSinceNanos;
    }

    @Override
    public synchronized void onRestoreEnd(TopicPartition changelog, String store, long records) {
        restoring.remove(changelog);
    }

    @Override
    public synchronized void onRestoreSuspended(TopicPartition changelog, String store, long records) {
        restoring.remove(changelog);
    }
}
