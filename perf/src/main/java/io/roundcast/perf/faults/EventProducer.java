package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.RawReader;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;

/** Sends events straight to topics. It remembers where the recent ones went, so that it can tell which a broker lost. */
final class EventProducer implements AutoCloseable {
    /** An event that was sent. */
    record Sent(Instant time, ProducerRecord<byte[], byte[]> event, Future<RecordMetadata> receipt) {}

    private record Place(String topic, int partition, long offset) {}

    private static final Duration MAX_REMEMBERED_AGE = Duration.ofMinutes(2);

    private final Cluster cluster;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Deque<Sent> recent = new ArrayDeque<>();
    private final Map<Topic<?>, Serializer<?>> serializers = new HashMap<>();

    EventProducer(Cluster cluster) {
        this.cluster = cluster;
        this.producer = new KafkaProducer<>(
                // An outage should end in the series' own report of what does not hold, and not in a timeout here.
                cluster.clientConfig(Map.of(), Map.of(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 600_000)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Only a topic's first value needs the registry. */
    @SuppressWarnings("unchecked") // each serializer is kept under its own topic
    synchronized <T extends SpecificRecord> byte[] encode(Topic<T> topic, T value) {
        Serializer<T> serializer = (Serializer<T>) serializers.computeIfAbsent(
                topic, first -> cluster.serdeOf(topic).serializer());
        return serializer.serialize(cluster.nameOf(topic), value);
    }

    /** Does not wait for the broker. */
    void send(Topic<?> topic, byte[] key, byte[] value) {
        send(new ProducerRecord<>(cluster.nameOf(topic), key, value));
    }

    /** Waits until the brokers have acknowledged all that was sent, and forgets what is no longer recent. */
    synchronized void flush() throws ExecutionException, InterruptedException {
        for (Sent sent : recent) {
            sent.receipt.get();
        }
        Instant oldest = Instant.now().minus(MAX_REMEMBERED_AGE);
        recent.removeIf(sent -> sent.time.isBefore(oldest));
    }

    /** Sends those recent events again that were acknowledged and are no longer on their topics, and returns them. */
    synchronized List<Sent> resendLost() throws ExecutionException, InterruptedException {
        flush();
        Map<TopicPartition, Long> starts = new HashMap<>();
        for (Sent sent : recent) {
            RecordMetadata receipt = sent.receipt.get();
            starts.merge(new TopicPartition(receipt.topic(), receipt.partition()), receipt.offset(), Math::min);
        }
        Map<Place, byte[]> kept = new HashMap<>();
        try (RawReader reader = new RawReader(cluster)) {
            reader.read(starts, reader.ends(starts.keySet()))
                    .forEach(found ->
                            kept.put(new Place(found.topic(), found.partition(), found.offset()), found.value()));
        }
        List<Sent> lost = new ArrayList<>();
        for (Sent sent : recent) {
            RecordMetadata receipt = sent.receipt.get();
            Place place = new Place(receipt.topic(), receipt.partition(), receipt.offset());
            if (!Arrays.equals(kept.get(place), sent.event.value())) {
                lost.add(sent);
            }
        }
        recent.removeAll(lost);
        lost.forEach(sent -> send(sent.event));
        return lost;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private synchronized void send(ProducerRecord<byte[], byte[]> event) {
        recent.add(new Sent(Instant.now(), event, producer.send(event)));
    }
}
