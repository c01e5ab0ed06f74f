package io.roundcast.connectors.follow;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;

/** What every follower writes, and the producer that it writes with. */
public final class Outbox {
    private final Cluster cluster;
    private final Serializer<Request> requests;
    private final Serializer<DeadLetter> deadLetters;

    public Outbox(Cluster cluster) {
        this.cluster = cluster;
        this.requests = cluster.serdeOf(Topic.REQUESTS).serializer();
        this.deadLetters = cluster.serdeOf(Topic.DEAD_LETTERS).serializer();
    }

    /** Once this returns, the id's earlier producer is fenced, and its last transaction has committed or aborted. */
    public KafkaProducer<byte[], byte[]> producer(String id) {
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
                        Shipper.PATIENCE.toMillis(),
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        (int) Shipper.PATIENCE.toMillis()),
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

    /** The requests and dead letters, in a list that may be added to. */
    public List<ProducerRecord<byte[], byte[]>> recordsOf(List<Entry> entries) {
        String requestsTopic = cluster.nameOf(Topic.REQUESTS);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry instanceof Entry.Parsed parsed) {
                // The record's own time stays the present: retention would delete an old log's records at once.
                Request request = parsed.request();
                byte[] key = (request.getArea() + "/" + request.getClient()).getBytes(StandardCharsets.UTF_8);
                records.add(new ProducerRecord<>(requestsTopic, key, requests.serialize(requestsTopic, request)));
            } else if (entry instanceof Entry.Unreadable unreadable) {
                records.add(deadLetterOf(unreadable));
            }
        }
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
