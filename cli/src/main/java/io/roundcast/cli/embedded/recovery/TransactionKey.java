package io.roundcast.cli.embedded.recovery;

import org.apache.kafka.common.record.internal.RecordBatch;

/** Identifies a transaction. Kafka raises a producer's epoch as each one ends, so its markers are one above its data. */
record TransactionKey(long producerId, short markerEpoch) {
    static TransactionKey of(RecordBatch batch) {
        return new TransactionKey(
                batch.producerId(), (short) (batch.producerEpoch() + (batch.isControlBatch() ? 0 : 1)));
    }
}
