package io.roundcast.connectors.follow;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.avro.LogPosition;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits batches to Kafka, each as one transaction. A call that throws may be repeated.
 *
 * <p>Kafka's errors do not tell whether a commit took place, nor a successor from a transaction that timed out. The
 * positions tell both, as each bears the run and the batch that wrote it.
 */
final class Shipper implements AutoCloseable {
    /** How long a call waits for Kafka, and how long a dead follower's transaction stays open. */
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Logger LOG = LoggerFactory.getLogger(Shipper.class);

    private final String name;
    private final String transactionalId;
    private final Predicate<LogPosition> isOfOurLogs;
    private final PositionsTopic positions;
    private final Outbox outbox;
    private final String run = UUID.randomUUID().toString();

    /** The last batch of each other run as this one took over. A later batch means that the run is still at work. */
    private Map<String, Long> batchesAtTakeOver = Map.of();

    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private long batchNumber = 1;

    /**
     * Makes no connection yet.
     *
     * @param logs the same for followers of the same logs, and different for others
     */
    Shipper(Cluster cluster, String name, String logs, Predicate<LogPosition> isOfOurLogs) {
        this.name = name;
        this.transactionalId = cluster.topicPrefix() + "follower-" + name + "-" + Positions.idOf(logs);
        this.isOfOurLogs = isOfOurLogs;
        this.positions = new PositionsTopic(cluster, name);
        this.outbox = new Outbox(cluster);
    }

    /** Fences whoever followed these logs before, under this or another list, and returns the positions they left. */
    Collection<LogPosition> takeOver() {
        KafkaProducer<byte[], byte[]> connected = connect();
        Set<String> fenced = new HashSet<>(Set.of(transactionalId));
        // Fencing comes before the wait for open transactions, because it ends them.
        Collection<LogPosition> saved = positions.readWithoutWaiting();
        do {
            claim(saved, connected);
            fenceWriters(saved, fenced);
            saved = positions.readToEnd();
        } while (!fenced.containsAll(writersOf(saved)));
        batchesAtTakeOver = lastBatchesOfOthers(saved);
        return saved;
    }

    /**
     * Commits the batch. After a failure, the next call must bring the same batch.
     *
     * @throws TakenOverException if another follower has taken over
     */
    void commit(Batch batch) {
        List<ProducerRecord<byte[], byte[]>> records = recordsOf(batch);
        KafkaProducer<byte[], byte[]> connected = producer;
        if (connected == null) {
            // Connecting would fence a successor, so look for one first.
            Collection<LogPosition> saved = positions.readWithoutWaiting();
            refuseIfSucceeded(saved);
            connected = connect();
            if (wasCommitted(saved)) {
                LOG.debug("Batch {} committed, though Kafka did not say so", batchNumber);
                batchNumber++;
                return;
            }
        }
        send(connected, records);
        batchNumber++;
    }

    /** The last batch of every other run on these logs. It stays the same while none of them commits. */
    Map<String, Long> progressOfOthers() {
        return lastBatchesOfOthers(positions.readToEnd());
    }

    @Override
    public void close() {
        KafkaProducer<byte[], byte[]> closing = producer;
        producer = null;
        if (closing != null) {
            closing.close(Duration.ZERO);
        }
    }

    private boolean wasCommitted(Collection<LogPosition> seen) {
        try {
            // Two that took over at the same time have fenced each other, and only one of them may go on.
            fenceWriters(seen, new HashSet<>(Set.of(transactionalId)));
            Collection<LogPosition> saved = positions.readToEnd();
            refuseIfSucceeded(saved);
            return saved.stream()
                    .anyMatch(position -> position.getRun().equals(run) && position.getBatch() == batchNumber);
        } catch (RuntimeException stillUnknown) {
            close();
            throw stillUnknown;
        }
    }

    private void refuseIfSucceeded(Collection<LogPosition> saved) {
        lastBatchesOfOthers(saved).forEach((other, batch) -> {
            if (batch > batchesAtTakeOver.getOrDefault(other, -1L)) {
                throw new TakenOverException("another follower named '" + name + "' has taken over these logs; stop"
                        + " one of the two, or give followers on different hosts different names");
            }
        });
    }

    private Map<String, Long> lastBatchesOfOthers(Collection<LogPosition> saved) {
        return saved.stream()
                .filter(position -> !position.getRun().equals(run))
                .filter(isOfOurLogs)
                .collect(Collectors.toMap(LogPosition::getRun, LogPosition::getBatch, Math::max));
    }

    /** Leaves word for whoever follows these logs now, who would otherwise take its fencing for an outage. */
    private void claim(Collection<LogPosition> saved, KafkaProducer<byte[], byte[]> connected) {
        Batch claims = new Batch();
        Instant now = Instant.now();
        saved.stream()
                .filter(isOfOurLogs)
                .map(LogPosition::getPattern)
                .distinct()
                .forEach(pattern ->
                        claims.save(Positions.ofPattern(Positions.idOf(transactionalId + pattern), pattern, now, now)));
        if (!claims.isEmpty()) {
            List<ProducerRecord<byte[], byte[]>> records = recordsOf(claims);
            // An attempt that fails may have committed all the same, so its number is used up first.
            batchNumber++;
            send(connected, records);
        }
    }

    private void fenceWriters(Collection<LogPosition> saved, Set<String> fenced) {
        for (String writer : writersOf(saved)) {
            if (fenced.add(writer)) {
                outbox.producer(writer).close(Duration.ZERO);
            }
        }
    }

    private Set<String> writersOf(Collection<LogPosition> saved) {
        return saved.stream()
                .filter(isOfOurLogs)
                .map(LogPosition::getWriter)
                .filter(writer -> !writer.isEmpty())
                .collect(Collectors.toSet());
    }

    private KafkaProducer<byte[], byte[]> connect() {
        close();
        producer = outbox.producer(transactionalId);
        return producer;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private void send(KafkaProducer<byte[], byte[]> connected, List<ProducerRecord<byte[], byte[]>> records) {
        try {
            connected.beginTransaction();
            for (ProducerRecord<byte[], byte[]> record : records) {
                connected.send(record);
            }
            connected.commitTransaction();
        } catch (RuntimeException fault) {
            close();
            // A producer reports some failed transactions as an illegal state. A new producer recovers from those too.
            throw fault instanceof IllegalStateException ? new KafkaException(fault) : fault;
        }
    }

    /** Serialized before the transaction opens, so that a slow registry holds up no reader. */
    private List<ProducerRecord<byte[], byte[]>> recordsOf(Batch batch) {
        List<ProducerRecord<byte[], byte[]>> records = outbox.recordsOf(batch.entries());
        for (LogPosition position : batch.positions()) {
            position.setWriter(transactionalId);
            position.setRun(run);
            position.setBatch(batchNumber);
            records.add(positions.record(position.getId(), position));
        }
        batch.forgotten().forEach(id -> records.add(positions.record(id, null)));
        return records;
    }
}
