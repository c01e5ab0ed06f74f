package io.roundcast.connectors.follow;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.LogPosition;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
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

    private final Cluster cluster;
    private final String name;
    private final String transactionalId;
    private final Predicate<LogPosition> isOfOurLogs;
    private final PositionsTopic positions;
    private final Serializer<Request> requests;
    private final Serializer<DeadLetter> deadLetters;
    private final String run = UUID.randomUUID().toString();
    private final Set<String> knownRuns = new HashSet<>(Set.of(run));
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private long batchNumber = 1;

    /**
     * Makes no connection yet.
     *
     * @param logs the same for followers of the same logs, and different for others
     */
    Shipper(Cluster cluster, String name, String logs, Predicate<LogPosition> isOfOurLogs) {
        this.cluster = cluster;
        this.name = name;
        this.transactionalId = cluster.topicPrefix() + "follower-" + name + "-" + Positions.idOf(logs);
        this.isOfOurLogs = isOfOurLogs;
        this.positions = new PositionsTopic(cluster, name);
        this.requests = cluster.serdeOf(Topic.REQUESTS).serializer();
        this.deadLetters = cluster.serdeOf(Topic.DEAD_LETTERS).serializer();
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
        saved.forEach(position -> knownRuns.add(position.getRun()));
        return saved;
    }

    /**
     * Commits the batch. After a failure, the next call must bring the same batch.
     *
     * @throws IllegalStateException if another follower has taken over
     */
    void commit(Batch batch) {
        List<ProducerRecord<byte[], byte[]>> records = recordsOf(batch);
        KafkaProducer<byte[], byte[]> connected = producer;
        if (connected == null) {
            // Connecting would fence a successor, so look for one first.
            refuseIfSucceeded(positions.readWithoutWaiting());
            connected = connect();
            if (wasCommitted()) {
                LOG.debug("Batch {} committed, though Kafka did not say so", batchNumber);
                batchNumber++;
                return;
            }
        }
        send(connected, records);
        batchNumber++;
    }

    @Override
    public void close() {
        KafkaProducer<byte[], byte[]> closing = producer;
        producer = null;
        if (closing != null) {
            closing.close(Duration.ZERO);
        }
    }

    private boolean wasCommitted() {
        try {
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
        if (saved.stream()
                .filter(position -> !knownRuns.contains(position.getRun()))
                .anyMatch(isOfOurLogs)) {
            throw new IllegalStateException("another follower named '" + name + "' has taken over these logs, so this"
                    + " one stops; followers on different hosts need different names");
        }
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
                initialized(writer).close(Duration.ZERO);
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
        producer = initialized(transactionalId);
        return producer;
    }

    /** Once this returns, the id's earlier producer is fenced, and its last transaction has committed or aborted. */
    private KafkaProducer<byte[], byte[]> initialized(String id) {
        Map<String, Object> config = cluster.clientConfig(
                Map.of(
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        // A batch is fetched whole, and a large one keeps the later stages waiting.
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        64 << 10,
                        ProducerConfig.LINGER_MS_CONFIG,
                        50,
                        ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                        20,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        PATIENCE.toMillis(),
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        (int) PATIENCE.toMillis()),
                Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        id,
                        ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                        true,
                        ProducerConfig.ACKS_CONFIG,
                        "all"));
        KafkaProducer<byte[], byte[]> fresh =
                new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        try {
            fresh.initTransactions();
            return fresh;
        } catch (RuntimeException fault) {
            fresh.close(Duration.ZERO);
            throw fault;
        }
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
            throw fault;
        }
    }

    /** Serialized before the transaction opens, so that a slow registry holds up no reader. */
    private List<ProducerRecord<byte[], byte[]>> recordsOf(Batch batch) {
        String requestsTopic = cluster.nameOf(Topic.REQUESTS);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Entry entry : batch.entries()) {
            if (entry instanceof Entry.Parsed parsed) {
                // The record's own time stays the present: retention would delete an old log's records at once.
                Request request = parsed.request();
                byte[] key = (request.getArea() + "/" + request.getClient()).getBytes(StandardCharsets.UTF_8);
                records.add(new ProducerRecord<>(requestsTopic, key, requests.serialize(requestsTopic, request)));
            } else if (entry instanceof Entry.Unreadable unreadable) {
                records.add(deadLetterOf(unreadable));
            }
        }
        for (LogPosition position : batch.positions()) {
            position.setWriter(transactionalId);
            position.setRun(run);
            position.setBatch(batchNumber);
            records.add(positions.record(position.getId(), position));
        }
        batch.forgotten().forEach(id -> records.add(positions.record(id, null)));
        return records;
    }

    private ProducerRecord<byte[], byte[]> deadLetterOf(Entry.Unreadable entry) {
        String topic = cluster.nameOf(Topic.DEAD_LETTERS);
        String source = entry.line().source();
        DeadLetter letter = new DeadLetter(
                Instant.now(),
                source,
                entry.line().line(),
                "unreadable-line",
                entry.line().reason(),
                null,
                entry.text());
        return new ProducerRecord<>(
                topic, source.getBytes(StandardCharsets.UTF_8), deadLetters.serialize(topic, letter));
    }
}
