package io.roundcast.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.plans.PlanReader;
import io.roundcast.schemas.topics.TopicReader;
import io.roundcast.schemas.topics.TopicReader.Entry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicReaderTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration BRIEFLY = Duration.ofMillis(100);
    private static TestCluster kafka;

    @BeforeAll
    static void start(@TempDir Path folder) {
        kafka = TestCluster.start(folder);
    }

    @AfterAll
    static void stop() {
        kafka.close();
    }

    @Test
    void readsValuesTombstonesAndFaultsFromEveryPartition() throws Exception {
        Cluster cluster = kafka.withTopics("kinds.", 2);
        send(cluster, 0, "a", encoded(cluster, "/a"));
        send(cluster, 1, "b", null);
        send(cluster, 1, null, "plain text".getBytes(UTF_8));

        try (var reader = new TopicReader<>(cluster, Topic.REQUESTS)) {
            assertThat(reader.caughtUp()).isFalse();
            assertThat(readUntil(reader, unused -> reader.caughtUp()))
                    .extracting(
                            Entry::partition, Entry::offset, Entry::key, Entry::value, entry -> entry.fault() != null)
                    .containsExactlyInAnyOrder(
                            tuple(0, 0L, "a", request("/a"), false),
                            tuple(1, 0L, "b", null, false),
                            tuple(1, 1L, null, null, true));
        }
    }

    @Test
    void catchesUpPastAnAbortedTransactionWithoutShowingIt() throws Exception {
        Cluster cluster = kafka.withTopics("aborted.", 1);
        try (var producer = producer(cluster, Map.of("transactional.id", "aborting"))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(record(cluster, 0, "kept", encoded(cluster, "/"))).get();
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(record(cluster, 0, "aborted", encoded(cluster, "/"))).get();
            producer.abortTransaction();
        }
        send(cluster, 0, "last", null);

        try (var reader = new TopicReader<>(cluster, Topic.REQUESTS)) {
            assertThat(readUntil(reader, seen -> reader.caughtUp() && seen.size() >= 2))
                    .extracting(Entry::key)
                    .containsExactly("kept", "last");
        }
    }

    @Test
    void waitsForItsTopicAndNoticesANewPartition() throws Exception {
        Cluster cluster = kafka.cluster("late.");
        try (var reader = new TopicReader<>(cluster, Topic.REQUESTS);
                Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            assertThat(reader.poll(BRIEFLY)).isEmpty();
            assertThat(reader.caughtUp()).isFalse();

            kafka.withTopics("late.", 1);
            send(cluster, 0, "first", null);
            assertThat(readUntil(reader, seen -> !seen.isEmpty()))
                    .extracting(Entry::key)
                    .containsExactly("first");

            admin.createPartitions(Map.of("late.requests", NewPartitions.increaseTo(2)))
                    .all()
                    .get();
            send(cluster, 1, "second", null);
            assertThat(readUntil(reader, seen -> !seen.isEmpty()))
                    .extracting(Entry::key)
                    .containsExactly("second");
        }
    }

    @Test
    void skipsNothingWhileTheBrokerOrTheRegistryIsAway() throws Exception {
        Cluster writing = kafka.withTopics("outage.", 1);
        send(writing, 0, "a", encoded(writing, "/a"));
        send(writing, 0, "b", encoded(writing, "/b"));
        kafka.stopRegistry();
        kafka.stopBroker();

        try (var reader = new TopicReader<>(kafka.cluster("outage."), Topic.REQUESTS)) {
            assertThat(reader.poll(BRIEFLY)).isEmpty();
            kafka.restartBroker();
            for (int poll = 0; poll < 6; poll++) {
                assertThat(reader.poll(BRIEFLY)).isEmpty();
            }
            assertThat(reader.caughtUp()).isFalse();

            kafka.restartRegistry();
            assertThat(readUntil(reader, unused -> reader.caughtUp()))
                    .extracting(Entry::value)
                    .containsExactly(request("/a"), request("/b"));
        }
    }

    @Test
    void oneReaderGivesTheLatestPlanOfAnAreaFromEachTopic() throws Exception {
        Cluster cluster = kafka.withTopics("several.", 1);
        var transfers = new TransferSchedule(header(5), 0, 0, 0.0, List.of(), List.of(), List.of());
        var admissions = new AdmissionDecisions(header(2), 0.01, null, List.of(), List.of());
        publish(cluster, Topic.TRANSFERS, transfers);
        publish(cluster, Topic.ADMISSIONS, new AdmissionDecisions(header(1), 0.01, null, List.of(), List.of()));
        publish(cluster, Topic.ADMISSIONS, admissions);

        List<SpecificRecord> plans = new ArrayList<>();
        try (var reader = new PlanReader<SpecificRecord>(cluster, List.of(Topic.TRANSFERS, Topic.ADMISSIONS))) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> plans.addAll(reader.poll(BRIEFLY)));
        }
        assertThat(plans).containsExactlyInAnyOrder(transfers, admissions);
    }

    @Test
    void anotherThreadCanEndALongPoll() {
        try (var reader = new TopicReader<>(kafka.cluster(), Topic.CYCLES)) {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .until(() -> reader.poll(BRIEFLY).isEmpty() && reader.caughtUp());
            var poll = CompletableFuture.supplyAsync(() -> reader.poll(Duration.ofHours(1)));
            await().during(BRIEFLY).until(() -> !poll.isDone());
            reader.wakeup();
            assertThat(poll).succeedsWithin(PATIENCE).isEqualTo(List.of());
        }
    }

    private static List<Entry<Request>> readUntil(TopicReader<Request> reader, Predicate<List<Entry<Request>>> done) {
        List<Entry<Request>> seen = new ArrayList<>();
        await().atMost(PATIENCE).pollInSameThread().until(() -> {
            seen.addAll(reader.poll(Duration.ZERO));
            return done.test(seen);
        });
        return seen;
    }

    private static PlanHeader header(long version) {
        return new PlanHeader("north", version, Instant.EPOCH, "default", 0.0, null, 0, 1);
    }

    private static <T extends SpecificRecord> void publish(Cluster cluster, Topic<T> topic, T plan) throws Exception {
        String name = cluster.nameOf(topic);
        try (var producer = producer(cluster, Map.of())) {
            producer.send(new ProducerRecord<>(
                            name, "north/0", cluster.serdeOf(topic).serializer().serialize(name, plan)))
                    .get();
        }
    }

    private static Request request(String target) {
        return Request.newBuilder().setTime(Instant.EPOCH).setTarget(target).build();
    }

    private static byte[] encoded(Cluster cluster, String target) {
        return cluster.serdeOf(Topic.REQUESTS).serializer().serialize(cluster.nameOf(Topic.REQUESTS), request(target));
    }

    private static void send(Cluster cluster, int partition, String key, byte[] value) throws Exception {
        try (var producer = producer(cluster, Map.of())) {
            producer.send(record(cluster, partition, key, value)).get();
        }
    }

    private static ProducerRecord<String, byte[]> record(Cluster cluster, int partition, String key, byte[] value) {
        return new ProducerRecord<>(cluster.nameOf(Topic.REQUESTS), partition, key, value);
    }

    private static Producer<String, byte[]> producer(Cluster cluster, Map<String, String> settings) {
        return new KafkaProducer<>(
                cluster.clientConfig(Map.of(), settings), new StringSerializer(), new ByteArraySerializer());
    }
}
