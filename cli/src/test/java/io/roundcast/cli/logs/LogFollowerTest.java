package io.roundcast.cli.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.connectors.follow.Follower;
import io.roundcast.connectors.follow.LogFollower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.LogPosition;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.topics.TopicReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class LogFollowerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Logger OUTAGES = Logger.getLogger("io.roundcast.connectors.follow.Outages");

    private static TestCluster servers;

    @TempDir
    Path folder;

    private final InputStream standardInput = System.in;
    private final List<LogFollower> followers = new ArrayList<>();
    private final AtomicInteger outageWarnings = new AtomicInteger();
    private Cluster cluster;

    @BeforeAll
    static void startServers(@TempDir Path data) {
        servers = TestCluster.start(data);
    }

    @AfterAll
    static void stopServers() {
        servers.close();
    }

    @BeforeEach
    void createTopics() {
        cluster = servers.withTopics(UUID.randomUUID() + ".", 2);
        OUTAGES.setFilter(message -> {
            outageWarnings.addAndGet(message.getThrown() == null ? 0 : 1);
            return false;
        });
    }

    @AfterEach
    void stopFollowers() {
        followers.forEach(LogFollower::close);
        System.setIn(standardInput);
        OUTAGES.setFilter(null);
    }

    @Test
    void shipsRequestsAndDeadLettersAndGoesOnAfterARestartAndARotation() throws IOException {
        append("a.log", lines(0, 30_000) + "nonsense\n");
        LogFollower first = follower("a.log");
        first.shipOnce();
        assertThat(first.counts()).isEqualTo(new LogCounts(30_001, 30_000, 1));

        append("a.log", lines(30_000, 30_010));
        Files.move(folder.resolve("a.log"), folder.resolve("a.log.1"));
        append("a.log", lines(30_010, 30_020));
        follower("a.log").shipOnce();

        assertThat(read(Topic.REQUESTS))
                .allMatch(entry -> entry.key().equals("north/192.0.2.1"))
                .extracting(entry -> entry.value().getTarget())
                .isEqualTo(targets(0, 30_020));
        assertThat(read(Topic.DEAD_LETTERS))
                .singleElement()
                .extracting(TopicReader.Entry::value)
                .satisfies(letter -> {
                    assertThat(letter.getSource()).endsWith("a.log");
                    assertThat(letter.getPosition()).isEqualTo(30_001);
                    assertThat(letter.getReason()).isEqualTo("unreadable-line");
                    assertThat(letter.getValue()).isEqualTo(UTF_8.encode("nonsense"));
                });
    }

    @Test
    void aTransactionThatADeadFollowerLeftOpenDoesNotCountEvenIfTheListOfLogsHasChanged() throws Exception {
        append("a.log", lines(0, 3));
        follower("a.log").shipOnce();
        TopicReader.Entry<LogPosition> saved = read(Topic.POSITIONS).stream()
                .filter(entry -> entry.value().getFile() != null)
                .findFirst()
                .orElseThrow();
        append("a.log", lines(3, 6));
        Map<String, Object> config = cluster.clientConfig(
                Map.of("transaction.timeout.ms", 600_000),
                Map.of("transactional.id", saved.value().getWriter()));
        try (KafkaProducer<String, LogPosition> dead = new KafkaProducer<>(
                config, new StringSerializer(), cluster.serdeOf(Topic.POSITIONS).serializer())) {
            dead.initTransactions();
            dead.beginTransaction();
            saved.value().getFile().setOffset(Files.size(folder.resolve("a.log")));
            dead.send(new ProducerRecord<>(cluster.nameOf(Topic.POSITIONS), saved.key(), saved.value()))
                    .get();

            follower("*.log").shipOnce();
        }
        assertShipped(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.log", "*.log", "sub/../a.log", "linked/a.log", "linked/*.log", "sub/link.txt"})
    void aSecondFollowerIsRefusedBeforeItDisturbsTheFirst(String pattern) throws IOException {
        append("a.log", lines(0, 3));
        Files.createSymbolicLink(folder.resolve("linked"), folder);
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("sub")).resolve("link.txt"), folder.resolve("a.log"));
        LogFollower first = follower("a.log");
        CompletableFuture<Void> following = start(first);
        awaitRequests(first, 3);

        for (String name : List.of("web", "other")) {
            assertThatThrownBy(follower(name, folder, pattern)::shipOnce)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("already follows this log", "stop that one first");
        }
        append("a.log", lines(3, 6));
        awaitRequests(first, 6);
        assertThat(first.takeovers()).isZero();
        assertThat(following).isNotDone();
        assertShipped(6);
    }

    @Test
    void oneLogMayFeedTwoSetsOfTopics() throws IOException {
        append("a.log", lines(0, 3));
        follower("a.log").lockLogs();
        cluster = servers.withTopics(UUID.randomUUID() + ".", 1);
        follower("a.log").shipOnce();
        assertShipped(3);
    }

    @Test
    void aLogGoesOnWhereItWasUnderAnotherSpellingOfItsFolder() throws IOException {
        Files.createSymbolicLink(folder.resolve("linked"), folder);
        append("a.log", lines(0, 3));
        follower("a.log").shipOnce();
        append("a.log", lines(3, 6));
        follower("linked/a.log").shipOnce();
        assertShipped(6);

        append("a.log", lines(6, 9));
        Files.move(folder.resolve("a.log"), folder.resolve("a.log.1"));
        append("a.log", lines(9, 12));
        follower("linked/a.log").shipOnce();
        append("a.log", lines(12, 15));
        follower("a.log").shipOnce();
        assertShipped(15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.log", "*.log"})
    void aFollowerThatIsFencedFromAnotherMachinePausesAndTakesTheLogBack(String pattern, @TempDir Path otherMachine)
            throws IOException {
        append("a.log", lines(0, 3));
        LogFollower earlier = follower("a.log");
        CompletableFuture<Void> following = start(earlier);
        awaitRequests(earlier, 3);
        append("b.log", lines(3, 6));
        LogFollower later = follower("web", otherMachine, pattern, "b.log");
        CompletableFuture<Void> intruding = start(later);
        awaitRequests(later, 3);

        append("a.log", lines(6, 9));
        awaitRequests(later, 6);
        await().atMost(PATIENCE).until(() -> earlier.state() == Follower.State.TAKEN_OVER);
        later.close();
        append("a.log", lines(9, 12));
        awaitRequests(earlier, 6);

        assertThat(earlier.state()).isEqualTo(Follower.State.SHIPPING);
        assertThat(earlier.takeovers()).isEqualTo(1);
        assertThat(following).isNotDone();
        assertThat(intruding).succeedsWithin(PATIENCE);
        assertShipped(12);
        assertThat(outageWarnings).hasValue(0);
    }

    @Test
    void aGlobWaitsForANewFileThatAnotherFollowerHasLocked() throws IOException {
        append("a.log", lines(0, 3));
        LogFollower named = follower("b.log");
        LogFollower globbing = follower("*.log");
        named.lockLogs();
        List<CompletableFuture<Void>> following = List.of(start(named), start(globbing));
        awaitRequests(globbing, 3);

        append("b.log", lines(3, 6));
        awaitRequests(named, 3);
        await().atMost(PATIENCE).until(() -> globbing.state() == Follower.State.TAKEN_OVER);
        named.close();
        append("b.log", lines(6, 9));
        awaitRequests(globbing, 6);
        assertThat(following.get(1)).isNotDone();
        assertShipped(9);
    }

    @Test
    void namesakesWithDifferentLogsRunSideBySide() throws IOException {
        List<LogFollower> both = List.of(follower("0.log"), follower("1.log"));
        List<CompletableFuture<Void>> following =
                both.stream().map(LogFollowerTest::start).toList();
        for (int line = 0; line < 4; line++) {
            append(line % 2 + ".log", lines(line, line + 1));
            awaitRequests(both.get(line % 2), line / 2 + 1);
        }
        both.forEach(LogFollower::close);
        following.forEach(CompletableFuture::join);
        assertShipped(4);
        assertThat(outageWarnings).hasValue(0);
    }

    @Test
    void filesAndStandardInputOutlastAnOutageOfTheBroker() throws IOException {
        Map<String, String> impatient = new HashMap<>(cluster.properties());
        impatient.put("max.block.ms", "3000");
        cluster = new Cluster(impatient, cluster.topicPrefix(), cluster.serdes());
        try (PipedOutputStream pipe = new PipedOutputStream()) {
            System.setIn(new PipedInputStream(pipe));
            append("a.log", lines(0, 3));
            LogFollower follower = follower("a.log", "-");
            CompletableFuture<Void> following = start(follower);
            awaitRequests(follower, 3);

            outageWarnings.set(0);
            servers.stopBroker();
            try {
                pipe.write(lines(3, 6).getBytes(UTF_8));
                pipe.flush();
                append("a.log", lines(6, 9));
                await().atMost(PATIENCE).until(() -> outageWarnings.get() > 0);
                await().atMost(PATIENCE).until(() -> follower.state() == Follower.State.OUTAGE);
                Files.move(folder.resolve("a.log"), folder.resolve("a.log.1"));
                append("a.log", lines(9, 12));
            } finally {
                servers.restartBroker();
            }
            awaitRequests(follower, 12);
            assertThat(follower.state()).isEqualTo(Follower.State.SHIPPING);
            assertThat(following).isNotDone();
        }
        assertShipped(12);
    }

    @Test
    void anOutageOfTheRegistryIsOutlastedAndDoesNotHoldUpClosing() throws IOException {
        append("a.log", lines(0, 3));
        LogFollower patient = follower("a.log");
        LogFollower closed = follower("b.log");
        servers.stopRegistry();
        CompletableFuture<Void> following = start(patient);
        try {
            CompletableFuture<Void> closing = start(closed);
            await().atMost(PATIENCE).until(() -> outageWarnings.get() == 2);
            closed.close();
            assertThat(closing).succeedsWithin(PATIENCE);
        } finally {
            servers.restartRegistry();
        }
        awaitRequests(patient, 3);
        assertThat(following).isNotDone();
        assertThat(outageWarnings).hasValue(2);
        assertShipped(3);
    }

    @Test
    void standardInputAloneIsFollowedToItsEnd() {
        System.setIn(new ByteArrayInputStream(lines(0, 30_000).strip().getBytes(UTF_8)));
        follower("-").follow();
        assertShipped(30_000);
    }

    @Test
    void standardInputThatWasNoLogIsRefusedAtItsEnd() {
        System.setIn(new ByteArrayInputStream("some words\n".getBytes(UTF_8)));
        assertThatThrownBy(follower("-")::follow)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("standard input: no readable line");
        assertThat(read(Topic.DEAD_LETTERS)).hasSize(1);
    }

    private LogFollower follower(String... patterns) {
        return follower("web", folder, patterns);
    }

    private LogFollower follower(String name, Path lockFolder, String... patterns) {
        List<LogSource> sources = Stream.of(patterns)
                .map(pattern -> new LogSource(pattern.equals("-") ? pattern : folder + "/" + pattern, "north"))
                .toList();
        LogFollower follower = new LogFollower(cluster, name, sources, lockFolder);
        followers.add(follower);
        return follower;
    }

    private static CompletableFuture<Void> start(LogFollower follower) {
        return CompletableFuture.runAsync(follower::follow, task -> new Thread(task).start());
    }

    private static void awaitRequests(LogFollower follower, long requests) {
        await().atMost(PATIENCE).until(() -> follower.counts().requests() >= requests);
    }

    private void assertShipped(int requests) {
        assertThat(read(Topic.REQUESTS).stream()
                        .map(TopicReader.Entry::value)
                        .map(Request::getTarget)
                        .sorted())
                .isEqualTo(targets(0, requests).stream().sorted().toList());
    }

    /** A commit returns before its markers are written, and until then its records are hidden. */
    private <T extends SpecificRecord> List<TopicReader.Entry<T>> read(Topic<T> topic) {
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            ListTransactionsOptions open = new ListTransactionsOptions()
                    .filterStates(List.of(TransactionState.PREPARE_COMMIT, TransactionState.PREPARE_ABORT));
            await().atMost(PATIENCE)
                    .until(() -> admin.listTransactions(open).all().get().isEmpty());
        }
        List<TopicReader.Entry<T>> entries = new ArrayList<>();
        try (TopicReader<T> reader = new TopicReader<>(cluster, topic)) {
            while (!reader.caughtUp()) {
                entries.addAll(reader.poll(Duration.ofMillis(100)));
            }
        }
        return entries;
    }

    private void append(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static List<String> targets(int from, int to) {
        return IntStream.range(from, to).mapToObj(number -> "/" + number).toList();
    }

    private static String lines(int from, int to) {
        return targets(from, to).stream()
                .map(target -> "192.0.2.1 - - [05/Mar/1999:14:07:31 +0000] \"GET " + target + " HTTP/1.1\" 200 10\n")
                .collect(Collectors.joining());
    }
}
