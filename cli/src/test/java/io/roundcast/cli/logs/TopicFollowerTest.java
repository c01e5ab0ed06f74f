package io.roundcast.cli.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.cli.service.Parts;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logtopics.LogTopics;
import io.roundcast.connectors.logtopics.TopicFollower;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.topics.TopicReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class TopicFollowerTest {
    private static final String HEADER = "#Fields: date time c-ip cs-uri-stem sc-status";
    private static final int PARTITIONS = 2;

    private static TestCluster servers;

    private final Parts parts = new Parts();
    private Cluster cluster;
    private String topic;

    /** Lets a test act while a follower is in the middle of a transaction. */
    public static final class Hook implements ProducerInterceptor<byte[], byte[]>, ConsumerInterceptor<byte[], byte[]> {
        static final AtomicInteger SENDS_LEFT = new AtomicInteger();
        static volatile Runnable action = () -> {};

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            if (SENDS_LEFT.decrementAndGet() == 0) {
                action.run();
            }
            return record;
        }

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void startServers(@TempDir Path data) {
        servers = TestCluster.start(data);
    }

    @AfterAll
    static void stopServers() {
        servers.close();
    }

    @BeforeEach
    void createTopics() throws Exception {
        cluster = servers.withTopics(UUID.randomUUID() + ".", 1);
        topic = cluster.topicPrefix() + "access";
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                    .all()
                    .get();
        }
        write(IntStream.range(0, PARTITIONS).mapToObj(unused -> HEADER));
    }

    @AfterEach
    void stopFollowers() {
        parts.close();
    }

    @Test
    void eachLineCountsOnceThroughAFencingAndACrashInMidTransaction() throws Exception {
        write(Stream.concat(rows(0, 3000), Stream.of("nonsense")));
        inMidTransaction(this::fenceAll);
        TopicFollower fenced = follower(topic);
        fenced.shipOnce();
        assertThat(Hook.SENDS_LEFT).hasValueLessThan(-1500);
        assertThat(fenced.counts()).isEqualTo(new LogCounts(3001, 3000, 1));

        write(rows(3000, 6000));
        inMidTransaction(() -> {
            throw new UnknownError("crashed");
        });
        assertThatThrownBy(follower(topic)::shipOnce).hasMessage("crashed");
        // As the broker would, once the transaction had timed out.
        fenceAll();
        follower(topic).shipOnce();

        assertShipped(6000);
        assertThat(read(Topic.DEAD_LETTERS, 1)).singleElement().satisfies(letter -> {
            assertThat(letter.getSource()).isEqualTo(topic + "/0");
            assertThat(letter.getPosition()).isEqualTo(1501);
            assertThat(letter.getReason()).isEqualTo("unreadable-line");
            assertThat(StandardCharsets.UTF_8.decode(letter.getValue()).toString())
                    .isEqualTo(envelope("nonsense"));
        });
    }

    @Test
    void followersShareThePartitionsAndOutlastTheRegistryAndTheBroker() throws Exception {
        List<TopicFollower> both = List.of(follower(topic), follower(topic));
        both.forEach(follower -> parts.add(Worker.start("follower", wanted -> follower.follow(), follower::close)));
        try (Admin admin = admin()) {
            String group = cluster.topicPrefix() + "log-topics";
            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> member.assignment()
                                                    .topicPartitions()
                                                    .size()
                                            == 1)
                                    .count()
                            == 2);
        }
        servers.stopRegistry();
        write(rows(0, 100));
        await().during(Duration.ofMillis(3500))
                .until(() -> both.stream().allMatch(it -> it.counts().lines() == 0));
        servers.restartRegistry();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> both.stream().allMatch(it -> it.counts().requests() == 50));

        CountDownLatch restarted = new CountDownLatch(1);
        inMidTransaction(() -> {
            servers.restartBroker();
            restarted.countDown();
        });
        write(rows(100, 3000));
        restarted.await();

        assertShipped(3000);
    }

    @Test
    void aTopicThatIsMissingOrRoundcastsOwnIsRefused() {
        assertThatThrownBy(follower("acess")::follow)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("kafka:acess: the cluster has no such topic");
        assertThatThrownBy(() -> follower(cluster.nameOf(Topic.DEAD_LETTERS))).hasMessageContaining("own topics");
        assertThatThrownBy(() -> follower("//broker:9092/access")).hasMessageContaining("only a topic's name");
    }

    private static void inMidTransaction(Runnable action) {
        Hook.action = action;
        Hook.SENDS_LEFT.set(1500);
    }

    private TopicFollower follower(String name) {
        Map<String, String> properties = new HashMap<>(cluster.properties());
        properties.put("interceptor.classes", Hook.class.getName());
        return new TopicFollower(
                new Cluster(properties, cluster.topicPrefix(), cluster.serdes()),
                LogTopics.among(List.of(new LogSource("kafka:" + name, "north")), cluster.topicPrefix()));
    }

    private Admin admin() {
        return Admin.create(cluster.clientConfig(Map.of(), Map.of()));
    }

    private void fenceAll() {
        try (Admin admin = admin()) {
            admin.fenceProducers(admin.listTransactions().all().get().stream()
                            .map(TransactionListing::transactionalId)
                            .toList())
                    .all()
                    .get();
        } catch (ExecutionException | InterruptedException fault) {
            throw new AssertionError(fault);
        }
    }

    private static Stream<String> rows(int from, int to) {
        return IntStream.range(from, to).mapToObj(number -> "2020-03-01 00:00:00 192.0.2.1 /" + number + " 200");
    }

    private static String envelope(String line) {
        return "{\"host\":{\"name\":\"web-1\"},\"message\":\"" + line + "\"}";
    }

    /** Deals the lines out over the partitions. */
    @SuppressWarnings("FutureReturnValueIgnored") // A line that is lost here is missed later.
    private void write(Stream<String> lines) {
        AtomicInteger turn = new AtomicInteger();
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(), Map.of()), new StringSerializer(), new StringSerializer())) {
            lines.forEach(line -> producer.send(
                    new ProducerRecord<>(topic, turn.getAndIncrement() % PARTITIONS, null, envelope(line))));
        }
    }

    private void assertShipped(int requests) {
        assertThat(read(Topic.REQUESTS, requests).stream()
                        .map(request -> request.getArea() + request.getTarget())
                        .sorted())
                .isEqualTo(IntStream.range(0, requests)
                        .mapToObj(number -> "north/" + number)
                        .sorted()
                        .toList());
    }

    /** All that is committed, once that is at least so much. */
    private <T extends SpecificRecord> List<T> read(Topic<T> from, int least) {
        List<T> values = new ArrayList<>();
        try (TopicReader<T> reader = new TopicReader<>(cluster, from)) {
            int before = -1;
            while (!reader.caughtUp() || values.size() < least || values.size() > before) {
                before = values.size();
                reader.poll(Duration.ofMillis(200)).forEach(entry -> values.add(entry.value()));
            }
        }
        return values;
    }
}
