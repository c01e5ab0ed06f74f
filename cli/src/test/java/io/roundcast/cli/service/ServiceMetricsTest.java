package io.roundcast.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MockClock;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ServiceMetricsTest {
    private static final Instant START = Instant.parse("2024-05-01T12:00:00Z");

    private final MockClock clock = new MockClock();
    private final PrometheusMeterRegistry meters =
            new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, new PrometheusRegistry(), clock);
    private final Board board =
            new Board(List.of(new Area("north", DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS)), meters);
    private ServiceMetrics metrics;

    @BeforeEach
    void start() {
        clock.add(Duration.ofMillis(START.toEpochMilli() - clock.wallTime()));
        metrics = new ServiceMetrics(meters, board);
        metrics.addAreas();
    }

    @Test
    void theReportsOfAnAreasTransmittersAddUp() {
        take(report("mast", 1).setPackets(10).setWireBytes(15_000).setOverruns(1));
        take(report("dish", 2).setPackets(5).setWireBytes(7_500).setPlanVersion(8));

        assertThat(value("airing_packets_total")).isEqualTo(15);
        assertThat(value("airing_wire_bytes_total")).isEqualTo(22_500);
        assertThat(value("airing_overruns_total")).isEqualTo(1);
        assertThat(value("airing_plan_version")).isEqualTo(8);
        assertThat(value("channel_bytes_per_second")).isEqualTo(250_000);
    }

    @Test
    void theChannelGaugeFollowsTheBitrateOfTheCycle() {
        Cycle cycle = new Cycle();
        cycle.setHeader(new PlanHeader("north", 1L, START, "default", 0.0, null, 0, 1));
        cycle.setChannel(new Channel(800_000L, 1400, 0.015));
        cycle.setObjects(List.of());
        cycle.setPages(List.of());
        board.postCarousel(cycle);

        assertThat(meters.get("roundcast.channel.bytes.per.second").gauge().value())
                .isEqualTo(100_000);
    }

    @Test
    void aReportFromBeforeTheStartIsNotCountedButStillDatesTheSilence() {
        assertThat(value("airing_reported_timestamp_seconds")).isNaN();

        take(report("mast", -600).setPackets(10).setWorstGapRatio(3));
        take(report("dish", -900));

        assertThat(value("airing_packets_total")).isZero();
        assertThat(value("airing_worst_gap_ratio")).isZero();
        assertThat(value("airing_reported_timestamp_seconds")).isEqualTo(START.getEpochSecond() - 600.0);
    }

    @Test
    void aReportFromTheFutureDoesNotHideLaterOnes() {
        take(report("mast", 0).setTime(Instant.parse("2999-01-01T00:00:00Z")));
        take(report("dish", 1).setPlanVersion(8));

        assertThat(value("airing_plan_version")).isEqualTo(8);
    }

    @Test
    void aPeakOutlastsCalmerReportsForAMinute() {
        take(report("mast", 1).setWorstGapRatio(1.5).setLongestGapSeconds(9));
        clock.addSeconds(60);
        take(report("mast", 61).setWorstGapRatio(0.9).setLongestGapSeconds(4));

        assertThat(value("airing_worst_gap_ratio")).isEqualTo(1.5);
        assertThat(value("airing_longest_gap_seconds")).isEqualTo(9);

        clock.addSeconds(16);

        assertThat(value("airing_worst_gap_ratio")).isEqualTo(0.9);
        assertThat(value("airing_longest_gap_seconds")).isEqualTo(4);
    }

    @Test
    void senselessFiguresChangeNothing() {
        take(report("mast", 1).setPackets(10).setWorstGapRatio(1));
        take(report("mast", 2).setPackets(-4).setWorstGapRatio(Double.NaN));

        assertThat(value("airing_packets_total")).isEqualTo(10);
        assertThat(value("airing_worst_gap_ratio")).isEqualTo(1);
    }

    @Test
    void onlyAnAreasFirstReportAddsSeries() {
        assertThat(meters.scrape()).doesNotContain("airing_findings", "airing_packets");
        take(report("dish", -1));
        int series = meters.getMeters().size();

        take(report("mast", 1).setArea("south").setPackets(10));
        take(report("mast", 1)
                .setFindings(List.of(
                        new ObjectFinding("/a", 12L, null),
                        new ObjectFinding("/b", null, "missing"),
                        new ObjectFinding("/c", null, "mislaid"))));
        metrics.count(letter("bad-field", 1));
        metrics.count(letter("bad-field", -1));
        metrics.count(letter("smudged", 1));

        assertThat(meters.getMeters()).hasSize(series);
        assertThat(value("airing_packets_total")).isZero();
        assertThat(meters.scrape())
                .contains(
                        "roundcast_airing_findings_total{area=\"north\",fault=\"none\"} 1.0",
                        "roundcast_airing_findings_total{area=\"north\",fault=\"missing\"} 1.0",
                        "roundcast_airing_findings_total{area=\"north\",fault=\"other\"} 1.0",
                        "roundcast_dead_letters_total{reason=\"bad-field\"} 1.0",
                        "roundcast_dead_letters_total{reason=\"other\"} 1.0");
    }

    private static AiringReport.Builder report(String transmitter, long secondsAfterStart) {
        return AiringReport.newBuilder()
                .setArea("north")
                .setTransmitter(transmitter)
                .setTime(START.plusSeconds(secondsAfterStart))
                .setPlanVersion(7);
    }

    private static DeadLetter letter(String reason, long secondsAfterStart) {
        return new DeadLetter(START.plusSeconds(secondsAfterStart), "access.log", 1L, reason, "", null, null);
    }

    private void take(AiringReport.Builder report) {
        board.post(report.build());
        metrics.count(report.build());
    }

    private double value(String name) {
        String series = "roundcast_" + name + "{area=\"north\"} ";
        return meters.scrape()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }
}
