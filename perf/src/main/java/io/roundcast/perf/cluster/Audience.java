package io.roundcast.perf.cluster;

import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.topics.TopicReader;
import io.roundcast.topology.pipeline.AreaPartitioner;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends the requests of one busy area and many small ones, and follows what the service has made of them. */
final class Audience implements AutoCloseable {
    static final String BUSY = "default";
    static final int BUSY_PAGES = 10_000;
    static final int SMALL_PAGES = 30;

    private final Cluster cluster;
    private final List<String> small;
    private final Traffic busyTraffic = new Traffic(1, BUSY_PAGES);
    private final Traffic smallTraffic = new Traffic(2, SMALL_PAGES);
    private final KafkaProducer<String, Request> producer;
    private final Map<String, Long> sent = new HashMap<>();
    private final Map<String, AreaStatus> statuses = new ConcurrentHashMap<>();
    private volatile @Nullable Exception refusal;

    Audience(Cluster cluster, List<String> small) {
        this.cluster = cluster;
        this.small = small;
        this.producer = new KafkaProducer<>(
                cluster.clientConfig(
                        Map.of(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4", ProducerConfig.LINGER_MS_CONFIG, 50),
                        Map.of()),
                new StringSerializer(),
                cluster.serdeOf(Topic.REQUESTS).serializer());
    }

    /** Sends as fast as the brokers take them. In a mix, every other request is for one of the small areas. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps any fault.
    void send(int requests, boolean mixed) {
        String topic = cluster.nameOf(Topic.REQUESTS);
        Callback keepFault = (record, fault) -> {
            if (fault != null) {
                refusal = fault;
            }
        };
        for (int index = 0; index < requests; index++) {
            boolean forSmall = mixed && index % 2 == 1;
            Request request = (forSmall ? smallTraffic : busyTraffic).next(Instant.now());
            request.setArea(
                    forSmall ? small.get(AreaPartitioner.partitionOf(request.getClient(), small.size())) : BUSY);
            sent.merge(request.getArea(), 1L, Long::sum);
            producer.send(
                    new ProducerRecord<>(topic, request.getArea() + "/" + request.getClient(), request), keepFault);
        }
        producer.flush();
        if (refusal != null) {
            throw new IllegalStateException("the brokers did not take every request", refusal);
        }
    }

    /** The requests sent so far, by area. */
    Map<String, Long> sent() {
        return Map.copyOf(sent);
    }

    /** Reads the topic, since asking the routes about every area again and again would be a load of its own. */
    void followStatuses(BooleanSupplier wanted) {
        try (TopicReader<AreaStatus> reader = new TopicReader<>(cluster, Topic.AREAS)) {
            while (wanted.getAsBoolean()) {
                reader.poll(Duration.ofMillis(200)).stream()
                        .map(TopicReader.Entry::value)
                        .filter(Objects::nonNull)
                        .forEach(status -> statuses.put(status.getArea(), status));
            }
        }
    }

    Optional<String> uncounted() {
        return lacking("all their requests", status -> {
            long due = sent.getOrDefault(status.getArea(), 0L);
            Violation.unless(
                    status.getRequests() <= due,
                    status.getArea() + " has " + status.getRequests() + " requests of " + due + " sent");
            return status.getRequests() == due;
        });
    }

    Optional<String> unplanned() {
        return lacking("a plan", status -> status.getPlanVersion() > 0);
    }

    Optional<String> unreviewed() {
        return lacking(
                "a review of their last request", status -> status.getReviewedRequests() == status.getRequests());
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private Optional<String> lacking(String what, Predicate<AreaStatus> has) {
        long lacking = sent.size() - statuses.values().stream().filter(has).count();
        return lacking == 0 ? Optional.empty() : Optional.of(lacking + " areas lack " + what);
    }
}
