package io.roundcast.connectors.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private static ObjectManifest manifest(String base) {
        return new ObjectManifest(
                Optional.ofNullable(base).map(BaseUrl::parse), 0.05, Duration.ofMillis(1500), Duration.ofDays(36_500));
    }

    private static List<String> locators(String base, String... names) throws Exception {
        return new ObjectMapper()
                .readTree(manifest(base).render(Cycles.flat(1, names)))
                .findValuesAsText("locator");
    }

    @Test
    void theManifestHasAbsoluteLocatorsAndWholeNumbersThatFitInt32() throws Exception {
        // Two objects of 60 ms each fill the channel at 120 ms, and 95% of it at 126.3 ms.
        assertThat(new ObjectMapper()
                        .readTree(manifest("https://example.org/site/").render(Cycles.flat(1, "/", "/caf%C3%A9"))))
                .isEqualTo(new ObjectMapper().readTree("""
                        {"updateInterval": 2, "objects": [
                          {"locator": "https://example.org/site/", "repetitionInterval": 127, "keepUpdatedInterval": 2147483647},
                          {"locator": "https://example.org/site/caf%C3%A9", "repetitionInterval": 127, "keepUpdatedInterval": 2147483647}]}
                        """));
    }

    @Test
    void withNoBaseUrlANameMustBringItsHost() throws Exception {
        assertThat(locators(null, "a.example/x", "b.example/x"))
                .containsExactly("https://a.example/x", "https://b.example/x");
        assertThat(locators(null)).isEmpty();
        assertThatThrownBy(() -> locators(null, "a.example/x", "/x")).hasMessageContaining("set exports.baseUrl");
    }

    @Test
    void withABaseUrlNoLocatorNamesAnotherHostOrStandsTwice() throws Exception {
        assertThat(locators("http://a.example:81", "/x", "a.example/x", "stranger.example/y"))
                .containsExactly("http://a.example:81/x");
        assertThatThrownBy(() -> locators("http://a.example", "b.example/y")).hasMessageContaining("under 'hosts'");
        Cycle pinnedElsewhere =
                Cycles.of(List.of(Cycles.object("/x", 1, 9, null), Cycles.object("b.example/y", 1, 9, 9)));
        assertThatThrownBy(() -> manifest("http://a.example").render(pinnedElsewhere))
                .hasMessageContaining("the pinned object b.example/y");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example.org",
                "ftp://a.example",
                "https://",
                "https://u:secret@a.example",
                "http://a.example?secret",
                "http://a b"
            })
    void aBadBaseUrlIsRefusedWithoutRepeatingIt(String text) {
        assertThatThrownBy(() -> BaseUrl.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("expected an http or https URL")
                .hasMessageNotContaining("secret");
    }

    @Test
    void intervalsLeaveTheHeadroomKeepThePinsAndAreNeverShorterThanPlanned() throws Exception {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            double[] weights = random.doubles(2 + random.nextInt(40), 0.2, 1).toArray();
            double sum = Arrays.stream(weights).sum();
            List<AiredObject> objects = new ArrayList<>();
            for (double weight : weights) {
                int packets = 1 + random.nextInt(300);
                double gapSlots = packets * sum / weight;
                objects.add(Cycles.object(
                        "/", packets, gapSlots, objects.isEmpty() ? (Integer) (int) Math.ceil(gapSlots) : null));
            }

            int[] millis = Intervals.millisOf(Cycles.of(objects), 0.05);

            double bitsPerSecond = 0;
            for (int index = 0; index < millis.length; index++) {
                bitsPerSecond += objects.get(index).getPackets() * 1500 * 8 * 1000.0 / millis[index];
                assertThat(millis[index] + 1e-6)
                        .isGreaterThanOrEqualTo(objects.get(index).getMeanGapSlots() * 6);
            }
            assertThat(bitsPerSecond).isBetween(1_850_000.0, 1_900_000.001);
            assertThat(millis[0]).isLessThanOrEqualTo(objects.get(0).getPinnedGapSlots() * 6);
        }
    }

    @Test
    void aChannelWithRoomToSpareKeepsItsGapsAndAVeryLongOneFitsInt32() throws Exception {
        Cycle cycle = Cycles.of(List.of(Cycles.object("/a", 1, 50, null), Cycles.object("/b", 1, 1e9, null)));

        assertThat(Intervals.millisOf(cycle, 0.05)).containsExactly(300, Integer.MAX_VALUE);
    }

    @Test
    void pinsThatNeedTheHeadroomAreRefusedWithTheRemedy() throws Exception {
        Cycle cycle = Cycles.of(List.of(Cycles.object("/alerts", 97, 100, 100)));

        assertThat(Intervals.millisOf(cycle, 0.03 - 1e-9)).containsExactly(600);
        assertThatThrownBy(() -> new ObjectsCsv(0.05).render(cycle))
                .isInstanceOf(CannotExportException.class)
                .hasMessageContaining("within 95.0% of the bitrate; lower exports.headroom");
    }

    @Test
    void namesStayTextInTheCsv() throws Exception {
        Cycle cycle = Cycles.of(List.of(Cycles.object("/a,\"b\"", 2, 100, 150), Cycles.object("=1+1", 1, 12.5, null)));

        assertThat(new ObjectsCsv(0.05).render(cycle).split("\r\n", -1))
                .containsExactly(
                        "name,bytes,packets,repetition_interval_ms,mean_gap_seconds,longest_gap_seconds,pinned_gap_seconds",
                        "\"/a,\"\"b\"\"\",2800,2,600,0.6,0.6,0.9",
                        "\"'=1+1\",1400,1,75,0.075,0.078,",
                        "");
    }

    @Test
    void theCycleCsvListsEveryRunWithItsStart() throws CannotExportException {
        Cycle cycle = Cycles.flat(1, "/a");
        cycle.setRuns(List.of(new CycleRun(0, 0, 4), new CycleRun(null, 0, 2), new CycleRun(0, 4, 6)));

        assertThat(new CycleCsv().render(cycle).split("\r\n"))
                .containsExactly(
                        "start_slot,start_seconds,name,first_packet,packets",
                        "0,0,\"/a\",0,4",
                        "4,0.024,,0,2",
                        "6,0.036,\"/a\",4,6");
    }

    @Test
    void aCycleThatDeclaresAHugeRunOrNamesNoObjectIsNotExported() {
        for (CycleRun run : List.of(new CycleRun(0, 0, Integer.MAX_VALUE), new CycleRun(7, 0, 1))) {
            Cycle cycle = Cycles.flat(1, "/a");
            cycle.setRuns(List.of(run));
            for (Export export : List.of(new CycleCsv(), new ObjectsCsv(0))) {
                assertThatThrownBy(() -> export.render(cycle))
                        .isInstanceOf(CannotExportException.class)
                        .hasMessageContaining("malformed");
            }
        }
    }
}
