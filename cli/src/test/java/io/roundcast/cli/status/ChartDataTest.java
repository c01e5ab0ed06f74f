package io.roundcast.cli.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.schemas.avro.CycleRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartDataTest {
    private SampleSite site;

    @BeforeEach
    void plan(@TempDir Path folder) throws IOException {
        site = new SampleSite(folder, SampleSite.SETTINGS + "areas: {north: }");
    }

    private JsonNode timeline(double fromSeconds, double seconds) {
        return new Timeline(site.cycle, Optional.empty()).toJson(fromSeconds, Optional.of(seconds));
    }

    private static List<Integer> percents(JsonNode timeline, String kind) {
        JsonNode lane = timeline.get("lanes")
                .valueStream()
                .filter(each -> each.get("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow();
        return lane.get("percents").valueStream().map(JsonNode::asInt).toList();
    }

    @Test
    void aShortStretchHasAColumnForEachSlotAndStaysInsideTheCycle() {
        site.cycle.setRuns(List.of(new CycleRun(0, 0, 3), new CycleRun(null, 0, 2), new CycleRun(0, 0, 1)));

        assertThat(percents(timeline(0, 60), "pin")).containsExactly(100, 100, 100, 0, 0, 100);
        assertThat(percents(timeline(0.012, 0.012), "idle")).containsExactly(0, 100);
        assertThat(percents(timeline(99, 0.012), "pin")).containsExactly(0, 100);
    }

    @Test
    void aCycleOfManyRunsIsReducedAndASinglePacketStillShows() {
        site.cycle.setRuns(IntStream.range(0, 120_000)
                .mapToObj(run -> new CycleRun(run == 60_000 ? (Integer) 0 : run % 4 == 1 ? null : (Integer) 1, 0, 1))
                .toList());

        JsonNode timeline = timeline(0, 1e6);

        assertThat(timeline.toString().length()).isLessThan(30_000);
        assertThat(percents(timeline, "idle")).hasSize(600).containsOnly(25);
        assertThat(percents(timeline, "pin").indexOf(1)).isEqualTo(300);
    }

    @Test
    void anEmptyCycleHasNoColumns() {
        site.cycle.setRuns(List.of());

        assertThat(percents(timeline(3, 5), "idle")).isEmpty();
    }

    @Test
    void theHistoryIsBoundedAndHoldsEachAreasOwnRate() {
        MeterRegistry meters = new SimpleMeterRegistry();
        Gauge.builder("roundcast.lag.records", () -> 12).register(meters);
        meters.counter("roundcast.dead.letters", "reason", "undecodable").increment(3);
        History history = new History(site, meters);

        for (long second = 0; second < 90_000; second += 2) {
            site.status.setRequests(50 * second);
            history.sample(Instant.ofEpochSecond(second));
        }

        JsonNode minutes = history.toJson(site.areas().get(0), History.Span.MINUTES);
        JsonNode last = minutes.at("/samples/300");
        assertThat(minutes.get("samples")).hasSize(301);
        assertThat(minutes.at("/deadLetters/undecodable").asInt()).isEqualTo(3);
        assertThat(last.get("requestsPerSecond").asDouble()).isEqualTo(50);
        assertThat(last.get("lagRecords").asInt()).isEqualTo(12);
        assertThat(last.at("/outlook/meanWaitSeconds").floatValue())
                .isEqualTo((float) site.status.getOutlook().getMeanWaitSeconds());
        JsonNode idleDay = history.toJson(site.areas().get(1), History.Span.DAY).get("samples");
        assertThat(idleDay).hasSize(289);
        assertThat(idleDay.at("/288/requestsPerSecond").toString()).isEqualTo("0.0");
        assertThat(idleDay.at("/288/outlook").isNull()).isTrue();
    }
}
