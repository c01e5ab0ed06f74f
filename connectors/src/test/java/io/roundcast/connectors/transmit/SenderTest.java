package io.roundcast.connectors.transmit;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PeriodicRun;
import io.roundcast.schemas.avro.PeriodicSchedule;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sender against a clock that the test moves. */
class SenderTest {
    private record Sent(long nanos, int bytes, long toi, int symbol) {}

    private static final long SECOND = 1_000_000_000;

    private final List<Sent> sent = new ArrayList<>();
    private final Tally tally = new Tally();
    private final Spool spool = new Spool(1 << 30, 1 << 30);
    private final Publisher publisher = new Publisher(Profile.RFC_6726, null, spool);
    private final Map<String, Holding> holdings = new HashMap<>();
    private final Random jitter = new Random(1);
    private long now;
    private Sequencer sequencer;
    private Sender sender;

    @ParameterizedTest
    @CsvSource({
        "100000, mixed, 0.96",
        "100000, long, 0.95",
        "100000, tiny, 0.99",
        "100000, full, 0.80",
        "100000, missing, 0.99",
        "108000, mixed, 0.96",
        "128000, long, 0.93",
        "256000, mixed, 0.99",
        "900000, mixed, 0.998",
        "950000, long, 0.998",
        "1000000, full, 0.80",
        "2000000, mixed, 0.998",
        "2000000, long, 0.998",
        "2000000, missing, 0.99",
        "100000000, mixed, 0.998"
    })
    void theRateIsWithinTwoPercentAndNeverOverInAnySecond(long bitsPerSecond, String site, double pace)
            throws Exception {
        int seconds = bitsPerSecond > 10_000_000 ? 4 : bitsPerSecond > 500_000 ? 30 : 120;
        Map<String, Integer> sizes = site(site);
        start(false);
        offer(1, bitsPerSecond, 0, sizes);
        runUntil(seconds * SECOND);

        double rate = sent.stream().mapToLong(Sent::bytes).sum() * 8.0 / seconds / bitsPerSecond;
        double airedShare = sizes.entrySet().stream()
                        .filter(size -> !size.getKey().contains("missing"))
                        .mapToDouble(size -> Plans.packets(size.getValue()))
                        .sum()
                / sizes.values().stream().mapToInt(Plans::packets).sum();
        double slots = sent.stream().filter(packet -> packet.toi() != 0).count() / airedShare;
        assertThat(8 * mostBytesWithin(SECOND)).isLessThanOrEqualTo(bitsPerSecond);
        assertThat(rate).isBetween(0.98, 1.0);
        assertThat(slots / (seconds * bitsPerSecond / 12_000.0)).isBetween(pace, 1.01);
        assertThat(sent).allMatch(packet -> packet.bytes() <= 1500);
    }

    @ParameterizedTest
    @ValueSource(longs = {64_000, 100_000, 900_000, 2_000_000})
    void aLinkKeepsThePaceOfItsSlotsAndIsNeverOverInAnySecond(long bitsPerSecond) throws Exception {
        Timetable plan = Plans.coded(1, bitsPerSecond, "/a", 14_000);
        start(false);
        sequencer.offer(stock(plan));

        runUntil(60 * SECOND);

        double airings = 60 / (plan.slots() * plan.channel().getSlotSeconds());
        assertThat(8 * mostBytesWithin(SECOND)).isLessThanOrEqualTo(bitsPerSecond);
        assertThat((double) content().count()
                        / plan.objects().get(0).getAiring().getSymbols()
                        / airings)
                .isBetween(0.99, 1.01);
    }

    @Test
    void aStallIsFollowedByNoBurstAndLosesNoPacketOfACycle() throws Exception {
        start(false);
        offer(1, 10_000_000, 0, Map.of("/a", 70_000));
        for (long stall : new long[] {SECOND / 100, SECOND / 3, 5 * SECOND}) {
            runUntil(now + 2 * SECOND);
            now += stall;
        }
        runUntil(now + 2 * SECOND);

        assertThat(8 * mostBytesWithin(SECOND)).isLessThanOrEqualTo(10_000_000);
        assertThat(8 * mostBytesWithin(SECOND / 10)).isLessThan(1_250_000);
        List<Integer> symbols = content().map(Sent::symbol).toList();
        assertThat(symbols)
                .isEqualTo(IntStream.range(0, symbols.size())
                        .mapToObj(at -> at % 50)
                        .toList());
    }

    @Test
    void aPeriodicScheduleIsBackOnTheClockAfterAStall() throws Exception {
        start(true);
        Timetable flat = Plans.flat(1, 1_200_000, Instant.EPOCH, Map.of("/a", 700));
        sequencer.offer(stock(Timetable.of(new PeriodicSchedule(
                flat.header(),
                flat.channel(),
                new Outlook(0.0, 0.0, 0.0, 1.0),
                List.of(new AiredObject("/a", 700L, 1, 10.0, 10, null)),
                flat.pages(),
                List.of(new PeriodicRun(0, 0, 1, 10, 3))))));
        runUntil(SECOND);
        now += 2_345_000_000L;
        runUntil(10 * SECOND);
        sent.clear();
        runUntil(12 * SECOND);

        assertThat(content().map(packet -> packet.nanos() / 10_000_000 % 10))
                .hasSize(20)
                .containsOnly(3L);
    }

    @Test
    void aPlanTakesEffectAtItsTimeAndAnObjectKeepsItsPlace() throws Exception {
        start(false);
        offer(1, 1_200_000, 0, Map.of("/a", 70_000));
        offer(2, 1_200_000, 1_250, Map.of("/a", 14_000));
        offer(3, 1_200_000, 3_000, Map.of());
        runUntil(1_240_000_000);
        assertThat(sequencer.onAir().plan().header().getVersion()).isEqualTo(1);
        runUntil(1_280_000_000);
        assertThat(sequencer.onAir().plan().header().getVersion()).isEqualTo(2);
        runUntil(5 * SECOND);

        List<Integer> symbols = content().map(Sent::symbol).toList();
        assertThat(symbols.size()).isBetween(299, 301);
        assertThat(symbols)
                .isEqualTo(IntStream.range(0, symbols.size())
                        .mapToObj(at -> at % 50)
                        .toList());
        assertThat(sent).allMatch(packet -> packet.nanos() < 3_020_000_000L);
        AiringReport report = new AiringReport();
        tally.drainTo(report);
        assertThat(report.getPackets()).isEqualTo(symbols.size());
        assertThat(report.getWireBytes())
                .isEqualTo(sent.stream().mapToLong(Sent::bytes).sum());
    }

    private static Map<String, Integer> site(String kind) {
        Random random = new Random(7);
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (int object = 0; object < 20; object++) {
            sizes.put(
                    "/" + (kind.equals("missing") && object % 2 == 1 ? "missing" : "file") + object + ".html",
                    switch (kind) {
                        case "long" -> 200_000;
                        case "tiny" -> 1 + random.nextInt(300);
                        case "full" -> 1400;
                        case "missing" -> 2000;
                        default -> (int) Math.exp(6 + 4.5 * random.nextDouble());
                    });
        }
        return sizes;
    }

    private void start(boolean periodic) {
        sequencer = new Sequencer(periodic, now, () -> now / 1_000_000, tally);
        Outlet outlet = new Outlet() {
            @Override
            public int headerBytes() {
                return 28;
            }

            @Override
            public boolean send(ByteBuffer datagram) {
                AlcPacket packet = AlcPacket.read(datagram).orElseThrow();
                now += jitter.nextInt(20_000);
                sent.add(new Sent(
                        now,
                        datagram.remaining() + 28,
                        packet.toi(),
                        packet.blocking().symbolOf(packet.payloadId())));
                return true;
            }
        };
        sender = new Sender(new Session(Profile.RFC_6726, 1), sequencer, outlet, () -> now, tally);
    }

    private void offer(long version, long bitsPerSecond, long atMillis, Map<String, Integer> sizes) throws Exception {
        sequencer.offer(stock(Plans.flat(version, bitsPerSecond, Instant.ofEpochMilli(atMillis), sizes)));
    }

    private Programme stock(Timetable plan) throws Exception {
        Coding coding = Coding.of(plan.channel());
        for (AiredObject object : plan.objects()) {
            Holding holding = new Holding(
                    object.getName(), new Holding.Order(coding, List.of(), Duration.ZERO), spool, publisher);
            if (holdings.putIfAbsent(object.getName(), holding) == null
                    && !object.getName().contains("missing")) {
                InputStream body = new ByteArrayInputStream(new byte[(int) object.getBytes()]);
                Spool.Copy copy = spool.take(new ContentSource.Opened(body, -1, "text/html", Map.of()));
                holding.offer(new Content(copy, copy, List.of()), coding, Map.of());
            }
        }
        return new Programme(
                plan,
                plan.objects().stream()
                        .map(object -> holdings.get(object.getName()))
                        .toList());
    }

    private void runUntil(long nanos) {
        while (now < nanos) {
            long nap = sender.work();
            now += nap + jitter.nextInt(200_000);
        }
    }

    private Stream<Sent> content() {
        return sent.stream().filter(packet -> packet.toi() != 0);
    }

    private long mostBytesWithin(long nanos) {
        long most = 0;
        long bytes = 0;
        int first = 0;
        for (Sent last : sent) {
            bytes += last.bytes();
            while (last.nanos() - sent.get(first).nanos() > nanos) {
                bytes -= sent.get(first++).bytes();
            }
            most = Math.max(most, bytes);
        }
        return most;
    }
}
