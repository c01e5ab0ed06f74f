package io.roundcast.topology;

import static io.roundcast.topology.demand.Requests.get;
import static io.roundcast.topology.demand.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.admission.AdmissionSettings;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.LinkSettings;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.OfflineDemand;
import io.roundcast.topology.demand.Requests;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelinesTest {
    private static final Instant NOW = Requests.START.plus(Duration.ofDays(30));

    private final BareSerdes serdes = new BareSerdes();
    private final Cluster cluster = new Cluster(Map.of(), "roundcast.", serdes);
    private final Deque<Runnable> solves = new ArrayDeque<>();
    private TopologyTestDriver driver;

    @TempDir
    Path folder;

    private void start(CarouselSettings carousel) {
        start(new Area("default", DemandSettings.DEFAULTS, carousel));
    }

    private void start(Area area) {
        Plumbing plumbing = new Plumbing(
                new StreamsBuilder(),
                new Wire(cluster, () -> false),
                1,
                pipeline -> solves::add,
                new SimpleMeterRegistry());
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        List<Area> areas = List.of(area, new Area("north", DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS));
        driver = new TopologyTestDriver(Pipelines.build(plumbing, areas), config, NOW);
    }

    private static CarouselSettings carousel(
            Duration longestWait, Map<String, Duration> pins, Map<String, Long> bytes) {
        return new CarouselSettings(
                2_000_000,
                1400,
                100,
                longestWait,
                0.5,
                Duration.ofSeconds(5),
                0.02,
                0,
                BroadcastAlgorithm.DEFAULT,
                pins,
                bytes,
                LinkSettings.NONE);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private TestInputTopic<byte[], byte[]> input() {
        return driver.createInputTopic(
                "roundcast.requests",
                Serdes.ByteArray().serializer(),
                Serdes.ByteArray().serializer());
    }

    private void send(Request... requests) {
        Serializer<Request> serializer = serdes.of(Request.class).serializer();
        Arrays.stream(requests).forEach(request -> input().pipeInput(serializer.serialize("", request)));
    }

    private <T extends SpecificRecord> TestOutputTopic<String, T> output(Topic<T> topic) {
        return driver.createOutputTopic(
                cluster.nameOf(topic),
                Serdes.String().deserializer(),
                cluster.serdeOf(topic).deserializer());
    }

    /** Lets the wall clock pass a whole re-plan interval, running each solve when it is asked for. */
    private void settle() {
        for (int second = 0; second < 8; second++) {
            driver.advanceWallClockTime(Duration.ofSeconds(1));
            while (!solves.isEmpty()) {
                solves.remove().run();
            }
        }
    }

    private AreaStatus status() {
        return output(Topic.AREAS).readKeyValuesToMap().get("default");
    }

    private <T extends SpecificRecord> void send(Topic<T> topic, String json) throws IOException {
        driver.createInputTopic(
                        cluster.nameOf(topic),
                        new StringSerializer(),
                        cluster.serdeOf(topic).serializer())
                .pipeInput(Bench.parse(topic.type(), json));
    }

    @Test
    void theCarouselIsPlannedAgainAtTheBitrateThatAdmittedTasksLeave() throws IOException {
        AdmissionSettings it = AdmissionSettings.DEFAULTS;
        start(Bench.AREA.with(new AdmissionSettings(
                Map.of("link", 1e7),
                it.overflow(),
                it.algorithm(),
                it.replan(),
                it.halfLife(),
                it.samples(),
                it.newcomer(),
                false,
                Optional.of("link"),
                0.1)));
        send(get("a", 0, "/p", 3000));
        settle();
        send(Topic.DEMANDS, "{'time':1,'task':'video','declare':{'demand':{'link':{'constant':5.9e6}}}}");
        settle();
        send(Topic.DEMANDS, "{'time':2,'task':'video','end':true}");
        settle();

        assertThat(output(Topic.CYCLES).readValuesToList())
                .extracting(cycle -> cycle.getChannel().getBitsPerSecond())
                .containsExactly(10_000_000L, 4_000_000L, 10_000_000L);
    }

    @Test
    void aFactThatIsRefusedAtEitherStageIsADeadLetter() throws IOException {
        start(CarouselSettings.DEFAULTS);
        send(Topic.DEMANDS, "{'time':1,'task':'t','usage':{'disk':1}}");
        send(Topic.CONTACTS, "{'time':1,'area':'nowhere','cancelWindow':'w'}");
        send(Topic.CONTACTS, "{'time':1,'report':{'delivery':'never-asked'}}");
        settle();

        assertThat(output(Topic.DEAD_LETTERS).readValuesToList())
                .extracting(DeadLetter::getReason)
                .containsExactly("unknown-resource", "unknown-area", "bad-field");
        assertThat(output(Topic.TRANSFERS).isEmpty()).isTrue();
    }

    @Test
    void plansComeOnTheWallClockWithNoFurtherRecordAndAreasStayApart() {
        start(CarouselSettings.DEFAULTS);
        send(
                get("a", 0, "/p", 3000),
                get("a", 1, "/p.png", 3000),
                with(get("a", 1, "/n", 10), it -> it.setArea("north")));
        settle();

        Map<String, Cycle> cycles = output(Topic.CYCLES).readKeyValuesToMap();
        assertThat(cycles).containsOnlyKeys("default/0", "north/0");
        assertThat(cycles.get("default/0").getObjects())
                .extracting(AiredObject::getName)
                .containsExactly("/p", "/p.png");
        assertThat(cycles.get("default/0").getHeader().getVersion()).isEqualTo(1);
        assertThat(output(Topic.PERIODIC_SCHEDULES).readKeyValuesToMap()).containsOnlyKeys("default/0", "north/0");
        assertThat(status())
                .extracting(AreaStatus::getRequests, AreaStatus::getPlanVersion)
                .containsExactly(2L, 1L);
    }

    @Test
    void countingGoesOnWhileASolveIsUnderWay() {
        start(CarouselSettings.DEFAULTS);
        for (int second = 0; second < 20; second++) {
            send(get("a", second, "/p", 3000));
            driver.advanceWallClockTime(Duration.ofSeconds(1));
        }
        driver.advanceWallClockTime(Duration.ofSeconds(1));

        assertThat(solves).hasSize(1);
        assertThat(status())
                .extracting(AreaStatus::getRequests, AreaStatus::getPlanVersion)
                .containsExactly(20L, 0L);
    }

    @Test
    void theStreamLearnsTheSamePopularityAsAnOfflineReading() {
        start(CarouselSettings.DEFAULTS);
        OfflineDemand offline = new OfflineDemand("default", DemandSettings.DEFAULTS, NOW);
        Random random = new Random(7);
        for (int line = 0; line < 600; line++) {
            String target = "/" + random.nextInt(8) + (random.nextBoolean() ? ".gif" : ".html");
            Request request = get("c" + random.nextInt(3), line / 50 * 9000 + line, target, 1 + random.nextInt(9000));
            send(Requests.answered(List.of(200, 200, 206, 304, 404).get(random.nextInt(5)), request));
            offline.add(request);
            driver.advanceWallClockTime(Duration.ofMillis(random.nextInt(20)));
        }
        settle();
        settle();

        AreaStatus status = status();
        assertThat(status.getLeftOut()).isEqualTo(offline.totals().leftOut());
        assertThat(status.getTopPages()).zipSatisfy(offline.demand().pages(), (streamed, read) -> {
            assertThat(streamed.getName()).isEqualTo(read.name());
            assertThat(streamed.getViews()).isCloseTo(read.views(), within(1e-9));
        });
    }

    @Test
    void badRecordsBecomeDeadLettersAndMoveNoClock() {
        start(CarouselSettings.DEFAULTS);
        byte[] garbage = {9, 9, 9};
        input().pipeInput(new TestRecord<>(null, garbage, new RecordHeaders().add("__value_schema_id", garbage)));
        input().pipeInput((byte[]) null);
        send(
                get("a", 0, "/p", 10),
                with(get("a", 0, "/q", 10), it -> it.setTime(Instant.parse("2099-01-01T00:00:00Z"))),
                with(get("a", 0, "/q", 10), it -> it.setArea("nowhere")));
        settle();

        List<TestRecord<String, DeadLetter>> letters =
                output(Topic.DEAD_LETTERS).readRecordsToList();
        assertThat(letters)
                .extracting(letter -> letter.value().getReason())
                .containsExactly("undecodable", "undecodable", "future-dated", "unknown-area");
        assertThat(letters.get(0).value().getValue()).isEqualTo(ByteBuffer.wrap(garbage));
        assertThat(letters.get(0).headers()).isEmpty();
        assertThat(status())
                .extracting(AreaStatus::getRequests, AreaStatus::getPageViews)
                .containsExactly(1L, 1.0);
    }

    @Test
    void aRegistryOutageIsWaitedOutAndSpoilsNoRecord() {
        start(CarouselSettings.DEFAULTS);
        serdes.callsThatFail.set(2);
        send(get("a", 0, "/p", 10));
        settle();

        assertThat(output(Topic.DEAD_LETTERS).isEmpty()).isTrue();
        assertThat(status().getRequests()).isEqualTo(1);
    }

    @Test
    void aFailedSolveLeavesTheLastPlanStandingAndSaysWhy() {
        start(carousel(Duration.ofMinutes(10), Map.of("/alert", Duration.ofSeconds(1)), Map.of()));
        send(get("a", 0, "/alert", 1000));
        settle();
        long version = status().getPlanVersion();
        send(get("a", 1, "/alert", 1_400_000));
        settle();

        AreaStatus status = status();
        assertThat(status.getPlanVersion()).isEqualTo(version).isPositive();
        assertThat(status.getProblem()).contains("need 12Mbps");
    }

    @Test
    void whatATransmitterFindsReachesThePlanAndAFaultLapses() {
        start(CarouselSettings.DEFAULTS);
        send(get("a", 0, "/zipped", 1000), get("b", 0, "/private", 1000));
        settle();
        report(new ObjectFinding("/zipped", 14_000L, null), new ObjectFinding("/private", null, "private"));
        report(new ObjectFinding("/zipped", -1L, null));
        settle();

        assertThat(output(Topic.CYCLES).readKeyValuesToMap().get("default/0").getObjects())
                .extracting(object -> object.getName() + " " + object.getPackets())
                .containsExactly("/zipped 10");
        assertThat(output(Topic.DEAD_LETTERS).readValue().getReason()).isEqualTo("bad-field");

        driver.advanceWallClockTime(Duration.ofMinutes(11));
        send(get("b", 1, "/private", 1000));
        settle();
        assertThat(output(Topic.CYCLES).readValue().getObjects()).hasSize(2);
    }

    private void report(ObjectFinding... findings) {
        driver.createInputTopic(
                        "roundcast.airings",
                        new StringSerializer(),
                        serdes.of(AiringReport.class).serializer())
                .pipeInput(new AiringReport("default", "one", NOW, 1L, 0L, 0L, 0.0, 0.0, 0L, List.of(findings)));
    }

    @Test
    void aPinIsOnAirBeforeAnyRequest() {
        start(carousel(Duration.ofMinutes(10), Map.of("/alert", Duration.ofSeconds(1)), Map.of("/alert", 100L)));
        settle();

        assertThat(output(Topic.CYCLES).readValue().getObjects())
                .extracting(AiredObject::getName)
                .containsExactly("/alert");
    }

    @Test
    void aLargePlanGoesInChunksAndASmallerOneDeletesThoseLeftOver() {
        start(CarouselSettings.DEFAULTS);
        for (int page = 0; page < 400; page++) {
            send(get("a", 0, "/" + page + "x".repeat(1900), 100_000));
        }
        settle();
        settle();
        List<KeyValue<String, Cycle>> large = output(Topic.CYCLES).readKeyValuesToList();
        assertThat(large).extracting(chunk -> chunk.key).containsExactly("default/0", "default/1", "default/2");
        assertThat(PlanChunks.join(large.stream().map(chunk -> chunk.value).toList())
                        .getPages())
                .hasSize(400);

        send(get("a", Duration.ofDays(29).toSeconds(), "/new", 100));
        settle();
        List<KeyValue<String, Cycle>> small = output(Topic.CYCLES).readKeyValuesToList();
        assertThat(small.get(0).value.getHeader().getVersion()).isEqualTo(2);
        assertThat(small.subList(1, 3))
                .containsExactly(KeyValue.pair("default/1", null), KeyValue.pair("default/2", null));
    }
}
