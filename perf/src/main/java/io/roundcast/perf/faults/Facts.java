package io.roundcast.perf.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;

/**
 * Keeps stating, changing and withdrawing the facts of every pipeline in the steady area, and knows which stand. Facts
 * take turns, so that a lost event is not soon covered up by the next on its id. Some are stated once and never again.
 */
final class Facts {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration STEP = Duration.ofSeconds(1);
    private static final int PERMANENT = 5;
    private static final int CHANGING = 50;

    /** Ids come round again, since a plan lists an ended task for an hour. */
    private static final int IDS = 200;

    /** The withdrawals of catalog items that an area remembers. */
    private static final int MAX_WITHDRAWN_ITEMS = 10_000;

    private final EventProducer producer;
    private final SplittableRandom random;
    private final Map<String, Long> standing = new HashMap<>();
    private final Deque<String> turns = new ArrayDeque<>();
    private int stated;
    private long events;
    private boolean held;

    Facts(EventProducer producer, long seed) {
        this.producer = producer;
        this.random = new SplittableRandom(seed);
    }

    /** States the first facts. The topics must exist. */
    synchronized void begin() throws IOException {
        for (int fact = 0; fact < PERMANENT; fact++) {
            state("permanent-" + fact);
        }
        while (turns.size() < CHANGING) {
            stateInTurn(nextId());
        }
    }

    void keepChanging(BooleanSupplier wanted) throws IOException, InterruptedException {
        while (wanted.getAsBoolean()) {
            Thread.sleep(STEP.toMillis());
            step();
        }
    }

    /** Sends nothing more until {@link #release}. */
    synchronized void hold() {
        held = true;
    }

    /** Changes some facts at once, so that even the shortest fault meets a change. */
    synchronized void release() throws IOException {
        held = false;
        step();
    }

    synchronized Map<String, Long> standing() {
        return Map.copyOf(standing);
    }

    synchronized long events() {
        return events;
    }

    /** Withdraws so many unknown items that the area forgets its earlier withdrawals, which leaves only tombstones. */
    synchronized void displaceWithdrawals() throws IOException {
        for (int item = 0; item < MAX_WITHDRAWN_ITEMS; item++) {
            String id = "unknown-" + events;
            send(Topic.INTERESTS, id, FactPipeline.itemWithdrawal(id));
        }
    }

    private synchronized void step() throws IOException {
        if (!held) {
            withdraw(turns.remove());
            stateInTurn(turns.remove());
            stateInTurn(nextId());
        }
    }

    private String nextId() {
        String id;
        do {
            id = "fact-" + stated++ % IDS;
        } while (standing.containsKey(id));
        return id;
    }

    private void stateInTurn(String id) throws IOException {
        state(id);
        turns.add(id);
    }

    private void state(String id) throws IOException {
        long value = random.nextLong(100_000, 1_000_000);
        standing.put(id, value);
        for (FactPipeline pipeline : FactPipeline.values()) {
            for (String fields : pipeline.statement(id, value)) {
                send(pipeline.events(), id, fields);
            }
        }
    }

    private void withdraw(String id) throws IOException {
        standing.remove(id);
        for (FactPipeline pipeline : FactPipeline.values()) {
            for (String fields : pipeline.withdrawal(id)) {
                send(pipeline.events(), id, fields);
            }
        }
    }

    private <T extends SpecificRecord> void send(Topic<T> topic, String id, String fields) throws IOException {
        String event = "{\"time\": \"" + Instant.now().truncatedTo(ChronoUnit.MILLIS) + "\", \"area\": \"" + Site.STEADY
                + "\", " + fields + "}";
        producer.send(
                topic,
                id.getBytes(UTF_8),
                producer.encode(topic, AvroJson.fromJson(JSON.readTree(event), topic.type())));
        events++;
    }
}
