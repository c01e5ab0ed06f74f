package io.roundcast.topology.contacts;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.StationState;
import io.roundcast.schemas.avro.TransferReport;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactPipelineTest {
    private static final long DAY = 86_400;

    private final Bench bench = new Bench(new ContactPipeline(), Bench.AREA);

    private static Area withStations(Map<String, Integer> stations, double margin) {
        ContactSettings it = ContactSettings.DEFAULTS;
        return Bench.AREA.with(new ContactSettings(
                stations,
                it.algorithm(),
                it.replan(),
                it.slot(),
                it.notice(),
                margin,
                it.patience(),
                it.keep(),
                it.halfLife()));
    }

    private static ContactEvent.Builder event(long second) {
        return ContactEvent.newBuilder().setTime(at(second));
    }

    /** It carries 1,000 bytes a second. */
    private static ContactEvent window(long second, String id, String station, String client, long from, long to) {
        return event(second)
                .setWindow(new ContactWindow(id, station, client, at(from), at(to), 8_000.0))
                .build();
    }

    private static ContactEvent delivery(String id, String client, long seconds, double weight) {
        return event(0).setDelivery(new Delivery(id, client, "/" + id, 1000 * seconds, weight, null, null, "constant"))
                .build();
    }

    private static ContactEvent report(long second, String delivery, boolean failed, Double rate) {
        return event(second)
                .setReport(new TransferReport(delivery, null, failed, rate))
                .build();
    }

    private TransferSchedule schedule() {
        return bench.standing(Topic.TRANSFERS).orElseThrow();
    }

    private Reservation transferOf(String delivery) {
        return schedule().getTransfers().stream()
                .filter(it -> it.getDelivery().equals(delivery))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    @Test
    void aStationSendsAsManyAtOnceAsItHasChannels() throws Exception {
        bench.restart(withStations(Map.of("s", 2), 0.01));
        bench.send(
                window(0, "w", "s", "c", 100, 110),
                delivery("a", "c", 10, 3),
                delivery("b", "c", 10, 2),
                delivery("c", "c", 10, 1));
        bench.reviewAt(0);

        assertThat(schedule().getTransfers())
                .extracting(Reservation::getChannel)
                .containsExactly(0, 1);
        assertThat(schedule().getHeader().getValue()).isEqualTo(5);
        assertThat(schedule().getUnplaced())
                .extracting(UnplacedDelivery::getDelivery, UnplacedDelivery::getReason)
                .containsExactly(tuple("c", "crowded-out"));
    }

    @Test
    void aDeliveryWithNoSlotIsToldWhy() throws Exception {
        ContactEvent early = delivery("early", "c", 1, 1);
        early.getDelivery().setDeadline(at(50));
        bench.send(
                window(0, "w", "s", "c", 100, 110),
                early,
                delivery("large", "c", 11, 1),
                delivery("lost", "other", 1, 1));
        bench.reviewAt(0);

        assertThat(schedule().getUnplaced())
                .extracting(UnplacedDelivery::getReason)
                .containsExactly("outside-windows", "too-large", "no-window");
        assertThat(schedule().getUnplaced().get(1).getDetail()).contains("10,000 bytes");
        bench.reviewAt(50);
        assertThat(schedule().getUnplaced().get(0).getReason()).isEqualTo("expired");
        assertThat(schedule().getUnplaced().get(0).getDetail()).contains("no window between");
    }

    @Test
    void aStartedTransferIsFixedWhateverComesAndAcrossARestart() throws Exception {
        bench.send(window(0, "w", "s", "c", 10, 60), delivery("light", "c", 40, 1));
        bench.reviewAt(0);
        bench.restart();
        bench.reviewAt(12);
        bench.send(
                delivery("heavy", "c", 40, 100),
                event(12).setCancelDelivery("light").build());
        bench.reviewAt(13);

        assertThat(schedule().getTransfers())
                .extracting(Reservation::getDelivery, Reservation::getStart, Reservation::getState)
                .containsExactly(tuple("light", at(10), "fixed"));
    }

    @ParameterizedTest
    @CsvSource({"10.5, first, 0", "12, second, 1"})
    void aReservationGivesWayOnlyForTheMargin(double weight, String winner, int moved) throws Exception {
        bench.restart(withStations(Map.of(), 0.1));
        bench.send(window(0, "w", "s", "c", 100, 110), delivery("first", "c", 10, 10));
        bench.reviewAt(0);
        bench.send(delivery("second", "c", 10, weight));
        bench.reviewAt(10);

        assertThat(schedule().getTransfers())
                .extracting(Reservation::getDelivery)
                .containsExactly(winner);
        assertThat(schedule().getMoved()).isEqualTo(moved);
        assertThat(schedule().getGain()).isEqualTo(2.0 * moved);
    }

    @Test
    void aChangedOrCancelledWindowMovesItsReservations() throws Exception {
        bench.send(
                window(0, "w", "s", "c", 100, 110), window(0, "spare", "t", "c", 500, 510), delivery("a", "c", 10, 1));
        bench.reviewAt(0);
        bench.send(window(1, "w", "s", "c", 200, 210));
        bench.reviewAt(10);
        assertThat(transferOf("a").getStart()).isEqualTo(at(200));

        bench.send(event(2).setCancelWindow("w").build());
        bench.reviewAt(20);
        assertThat(transferOf("a").getStation()).isEqualTo("t");
    }

    @Test
    void aFailedTransferIsPlannedAgainAtTheRateThatItsStationReported() throws Exception {
        bench.send(window(0, "w", "s", "c", 10, 200), delivery("a", "c", 20, 1));
        bench.reviewAt(0);
        bench.reviewAt(15);
        bench.send(report(15, "a", true, 4_000.0));
        bench.reviewAt(16);
        long version = schedule().getHeader().getVersion();
        bench.restart();
        bench.send(report(15, "a", true, 4_000.0));
        bench.reviewAt(16);

        assertThat(schedule().getHeader().getVersion()).isEqualTo(version);
        assertThat(schedule().getTransfers().get(0).getState()).isEqualTo("failed");
        assertThat(transferOf("a").getStart()).isEqualTo(at(21));
        assertThat(transferOf("a").getEnd()).isBetween(at(61), at(63));
        assertThat(schedule().getStations()).containsExactly(new StationState("s", 1, 0.5, 1.0, at(15)));
    }

    @Test
    void aStationsEstimateWeighsReportsByTheirAge() throws Exception {
        long halfLife = ContactSettings.DEFAULTS.halfLife().toSeconds();
        bench.send(
                window(0, "w", "s", "c", 10, 20),
                window(0, "x", "s", "c", halfLife + 10, halfLife + 20),
                delivery("a", "c", 10, 2));
        bench.reviewAt(0);
        bench.reviewAt(20);
        bench.send(report(20, "a", false, 3_200.0), delivery("b", "c", 1, 1));
        bench.reviewAt(21);
        bench.reviewAt(halfLife + 20);
        bench.send(report(halfLife + 20, "b", false, 8_000.0));
        bench.reviewAt(halfLife + 21);

        assertThat(schedule().getStations().get(0).getRateShare()).isCloseTo((0.5 * 0.4 + 1) / 1.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"falling, 0, 99", "cliff, 0, 99", "rising, 900, 999"})
    void aCurvePlacesADeliveryWithinOneLongWindow(String curve, long from, long to) throws Exception {
        ContactEvent asked = delivery("a", "c", 10, 1);
        asked.getDelivery().setDeadline(at(1000));
        asked.getDelivery().setCurve(curve);
        bench.send(window(0, "w", "s", "c", 0, 5000), asked);
        bench.reviewAt(0);

        assertThat(transferOf("a").getStart()).isBetween(at(from), at(to));
        assertThat(transferOf("a").getWeight()).isBetween(0.9, 1.0);
    }

    @Test
    void whatIsPastLeavesTheStateAndItsEventsThenChangeNothing() throws Exception {
        List<ContactEvent> events = List.of(
                window(0, "w", "s", "c", 10, 20), window(0, "x", "s", "c", 8000, 8010), delivery("a", "c", 10, 1));
        bench.send(events);
        bench.reviewAt(0);
        bench.reviewAt(30);
        assertThat(transferOf("a").getState()).isEqualTo("sent");
        bench.reviewAt(4000);
        bench.send(events);
        bench.reviewAt(4010);
        assertThat(schedule().getTransfers()).isEmpty();
        assertThat(schedule().getUnplaced()).isEmpty();

        bench.reviewAt(9000);
        bench.reviewAt(9000 + DAY);
        assertThat(bench.keys()).isEmpty();
    }

    @Test
    void aSolveThatOutlastsTheNoticeIsMadeAgainFurtherAhead() throws Exception {
        bench.send(window(0, "w", "s", "c", 0, 500), delivery("a", "c", 10, 1));
        bench.reviewAt(0, Duration.ofSeconds(20));
        assertThat(bench.standing(Topic.TRANSFERS)).isEmpty();

        bench.reviewAt(20, Duration.ofSeconds(20));
        assertThat(transferOf("a").getStart()).isAfter(at(41));
    }

    @Test
    void repeatedAndReorderedEventsChangeNothing() throws Exception {
        Random random = new Random(4);
        List<ContactEvent> events = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            long from = 10L + random.nextInt(100);
            events.add(window(
                    -random.nextInt(3),
                    "w" + random.nextInt(20),
                    "s" + random.nextInt(2),
                    "c" + random.nextInt(4),
                    from,
                    from + 20));
            events.add(delivery(
                    "d" + random.nextInt(30), "c" + random.nextInt(4), 1 + random.nextInt(15), 1 + random.nextInt(9)));
            if (i % 6 == 0) {
                events.add(event(-random.nextInt(3))
                        .setCancelWindow("w" + random.nextInt(20))
                        .build());
            }
        }
        bench.send(events);
        bench.reviewAt(0);
        assertThat(schedule().getTransfers()).hasSizeGreaterThan(8);

        for (int seed = 0; seed < 3; seed++) {
            Bench other = new Bench(new ContactPipeline(), Bench.AREA);
            other.send(Bench.jumbled(events, seed));
            other.reviewAt(0);
            other.restart();
            other.send(Bench.jumbled(events, seed + 10));
            other.reviewAt(0);
            assertThat(other.standing(Topic.TRANSFERS)).contains(schedule());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'window':{'id':'w','station':'s','client':'c','from':9,'to':8,'bitsPerSecond':1} | window.to: the window ends before",
                "'window':{'id':'w','station':'x','client':'c','from':8,'to':9,'bitsPerSecond':1} | there is no station 'x'",
                "'window':{'id':'w','station':'s','client':'c','from':8,'to':9,'bitsPerSecond':'NaN'} | window.bitsPerSecond",
                "'delivery':{'id':'a','client':'c','bytes':0} | delivery.bytes",
                "'delivery':{'id':'a','client':'c','bytes':1,'curve':'wavy'} | cliff, constant, falling, rising",
                "'delivery':{'id':'a','client':'c','bytes':1,'deadline':9000000000000000000} | delivery.deadline",
                "'report':{'delivery':'a'} | no such transfer",
                "'cancelWindow':'w','cancelDelivery':'a' | set exactly one of"
            })
    void aBadEventIsRejectedByItsField(String fields, String message) {
        bench.restart(withStations(Map.of("s", 1), 0));

        assertThatThrownBy(() -> bench.send(Bench.parse(ContactEvent.class, "{'time':1," + fields + "}")))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(message);
        assertThat(bench.keys()).isEmpty();
    }
}
