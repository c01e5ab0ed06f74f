package io.roundcast.topology.facts;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.OfflineDemand;
import io.roundcast.topology.pipeline.Plans;
import io.roundcast.topology.pipeline.Rejection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;

/** One pipeline in one area, with a shelf and plans that outlive a restart, and a clock that the test moves. */
public final class Bench implements Shelf, Plans {
    public static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    public static final Area AREA = new Area("default", DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS);

    private final FactPipeline pipeline;
    private final Map<String, byte[]> shelf = new TreeMap<>();
    private final Map<Topic<?>, SpecificRecord> published = new HashMap<>();
    private final OfflineDemand demand;
    private Area area;
    private Planning planning;
    private Instant now = START;

    public Bench(FactPipeline pipeline, Area area) {
        this.pipeline = pipeline;
        this.demand = new OfflineDemand(area.name(), area.demand(), START.plus(Duration.ofDays(3650)));
        restart(area);
    }

    public static Instant at(long seconds) {
        return START.plusSeconds(seconds);
    }

    public void restart(Area configured) {
        area = configured;
        planning = pipeline.open(new Desk(area, this, this, demand.tallies())).orElseThrow();
    }

    public void restart() {
        restart(area);
    }

    public void send(SpecificRecord... events) throws Rejection {
        send(List.of(events));
    }

    public void send(List<? extends SpecificRecord> events) throws Rejection {
        for (SpecificRecord event : events) {
            for (Source<?> source : pipeline.sources()) {
                if (source.topic().type().isInstance(event)) {
                    for (Statements.Statement statement : source.read(event, area, now.toEpochMilli())) {
                        planning.take(statement);
                    }
                }
            }
        }
    }

    /** Moves the clock to so many seconds from the start, and reviews if a review is due. */
    public void reviewAt(long seconds) throws Exception {
        reviewAt(seconds, Duration.ZERO);
    }

    public void reviewAt(long seconds, Duration solving) throws Exception {
        now = at(seconds);
        planning.tidy(now.toEpochMilli());
        if (planning.isDue(now.toEpochMilli())) {
            Planning.Outcome outcome = planning.prepare(now.toEpochMilli()).call();
            now = now.plus(solving);
            outcome.apply(now.toEpochMilli());
        }
    }

    /** Counts so many requests of a client for an object, at so many seconds from the start. */
    public void request(long seconds, String client, String object, long bytes, int times) {
        for (int time = 0; time < times; time++) {
            demand.add(new Request(at(seconds), area.name(), client, "GET", object, 200, bytes, null, null, null));
        }
    }

    public Set<String> keys() {
        return shelf.keySet();
    }

    @Override
    public void put(String kind, String id, Fact fact) {
        shelf.compute(kind + " " + id, (key, old) -> fact == null ? null : Fact.CODEC.encode(fact));
    }

    @Override
    public void scan(String kind, BiConsumer<String, Fact> visitor) {
        shelf.forEach((key, bytes) -> {
            if (key.startsWith(kind + " ")) {
                visitor.accept(key.substring(kind.length() + 1), Fact.CODEC.decode(bytes));
            }
        });
    }

    @Override
    public <T extends SpecificRecord> void publish(Topic<T> topic, T plan) {
        PlanChunks.headerOf(plan).setVersion(version(topic) + 1);
        PlanChunks.headerOf(plan).setEffectiveAt(now);
        published.put(topic, plan);
    }

    @Override
    public <T extends SpecificRecord> Optional<T> standing(Topic<T> topic) {
        return Optional.ofNullable(topic.type().cast(published.get(topic)));
    }

    @Override
    public long version(Topic<?> topic) {
        return standing(topic)
                .map(plan -> PlanChunks.headerOf(plan).getVersion())
                .orElse(0L);
    }

    /** The events in another order, some of them twice. */
    public static <T> List<T> jumbled(List<T> events, long seed) {
        Random random = new Random(seed);
        List<T> jumbled = new ArrayList<>(events);
        events.stream().filter(event -> random.nextBoolean()).forEach(jumbled::add);
        Collections.shuffle(jumbled, random);
        return jumbled;
    }

    /** An event from JSON in which single quotes stand for double ones. */
    public static <T extends SpecificRecord> T parse(Class<T> type, String json) throws IOException {
        return AvroJson.fromJson(new ObjectMapper().readTree(json.replace('\'', '"')), type);
    }
}
