package io.roundcast.perf.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.perf.cluster.Http;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Violation;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.topics.TopicReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** An outside producer, with good records and bad ones. It knows which dead letters are owed for them. */
final class Sender {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final String UNDECODABLE = "undecodable";

    private final Rig rig;
    private final Site site;
    private final Cluster cluster;
    private final EventProducer producer;
    private final Set<String> owed = ConcurrentHashMap.newKeySet();
    private final Set<String> written = ConcurrentHashMap.newKeySet();
    private int serial;

    Sender(Rig rig, Site site, EventProducer producer) {
        this.rig = rig;
        this.site = site;
        this.cluster = rig.cluster();
        this.producer = producer;
    }

    int badRecords() {
        return owed.size();
    }

    void readDeadLetters(BooleanSupplier wanted) {
        written.clear();
        try (TopicReader<DeadLetter> letters = new TopicReader<>(cluster, Topic.DEAD_LETTERS)) {
            while (wanted.getAsBoolean()) {
                for (TopicReader.Entry<DeadLetter> entry : letters.poll(POLL)) {
                    DeadLetter letter = Objects.requireNonNull(entry.value(), entry.fault());
                    String identity = identity(letter.getReason(), letter.getValue());
                    Violation.unless(owed.contains(identity), "a good record became a dead letter: " + letter);
                    Violation.unless(written.add(identity), "a record became a dead letter twice: " + letter);
                }
            }
        }
    }

    Optional<String> deadLettersOwed() {
        return written.size() == owed.size()
                ? Optional.empty()
                : Optional.of(written.size() + " of " + owed.size() + " bad records are dead letters");
    }

    /** Text, a record cut short, one with bytes left over, one under an unknown schema, and a line that is no log's. */
    void sendUndecodable() throws IOException, ExecutionException, InterruptedException {
        byte[] good = encode(Instant.now());
        sendBad(UNDECODABLE, ("not Avro " + serial).getBytes(UTF_8));
        sendBad(UNDECODABLE, Arrays.copyOf(good, good.length - 2));
        sendBad(UNDECODABLE, Arrays.copyOf(good, good.length + 3));
        sendBad(UNDECODABLE, ByteBuffer.wrap(good).putInt(1, 1).array());
        String line = "not a request " + serial;
        owed.add(identity("unreadable-line", ByteBuffer.wrap(line.getBytes(UTF_8))));
        site.writeLine(Site.AIRED, line);
    }

    /** Were one of these counted, it would age all the steady area's views. */
    void sendFutureDated() throws ExecutionException, InterruptedException {
        for (Duration ahead : List.of(Duration.ofHours(1), Duration.ofDays(365), Duration.ofDays(30_000))) {
            sendBad("future-dated", encode(Instant.now().plus(ahead)));
        }
    }

    /** A good request under a schema that is registered now, and that no instance can have cached. */
    byte[] requestOfNewSchema() throws IOException, InterruptedException {
        byte[] known = encode(Instant.now());
        ObjectNode schema = (ObjectNode)
                new ObjectMapper().readTree(Request.getClassSchema().toString());
        schema.withArray("fields")
                .addObject()
                .put("name", "added" + serial)
                .put("type", "null")
                .putNull("default");
        Http.Answer answer = rig.registryRoutes()
                .post(
                        "/subjects/" + cluster.nameOf(Topic.REQUESTS) + "-value/versions",
                        schema.objectNode().put("schema", schema.toString()));
        Violation.unless(answer.isOk(), "the registry refused a compatible schema: " + answer);
        return ByteBuffer.wrap(known)
                .putInt(1, answer.json().path("id").asInt())
                .array();
    }

    void sendGood(byte[] request) throws ExecutionException, InterruptedException {
        site.count(Site.STEADY);
        send(Topic.REQUESTS, request);
    }

    /** Says, as a transmitter would, that the aired area's pinned object has this size. */
    void reportPin(long bytes) throws ExecutionException, InterruptedException {
        AiringReport report = new AiringReport(
                Site.AIRED,
                "rig",
                Instant.EPOCH,
                0L,
                0L,
                0L,
                0.0,
                0.0,
                0L,
                List.of(new ObjectFinding(Site.PIN, bytes, null)));
        send(Topic.AIRINGS, producer.encode(Topic.AIRINGS, report));
    }

    private void sendBad(String reason, byte[] value) throws ExecutionException, InterruptedException {
        owed.add(identity(reason, ByteBuffer.wrap(value)));
        send(Topic.REQUESTS, value);
    }

    private void send(Topic<?> topic, byte[] value) throws ExecutionException, InterruptedException {
        producer.send(topic, value, value);
        producer.flush();
    }

    /** A request like no other, which is counted but is no page view. */
    private byte[] encode(Instant time) {
        Request request =
                new Request(time, Site.STEADY, "sender-" + serial++, "POST", "/form", 200, 1L, null, null, null);
        return producer.encode(Topic.REQUESTS, request);
    }

    private static String identity(String reason, @Nullable ByteBuffer value) {
        return reason + " " + (value == null ? "" : HexFormat.of().formatHex(Utils.toArray(value)));
    }
}
