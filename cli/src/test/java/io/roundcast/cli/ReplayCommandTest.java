package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private final SampleLog sample = new SampleLog();

    @TempDir
    Path folder;

    @Test
    void onSteadyDemandTheMeasuredWaitIsThePlannedOneAndBeatsFlat() throws IOException {
        Path log = Files.writeString(folder.resolve("access.log"), sample.views(6_000, "/"));
        JsonNode strategies =
                Invocation.of("replay", log, "--json", "--reviews", 3).json().get("strategies");
        double planned = Invocation.of("plan", log, "--json")
                .json()
                .at("/outlook/meanWaitSeconds")
                .asDouble();

        assertThat(strategies.fieldNames())
                .toIterable()
                .containsExactly("flat", "square-root", "power-of-two", "periodic", "default");
        assertThat(strategies.at("/default/meanWaitSeconds").asDouble())
                .isCloseTo(planned, withinPercentage(10))
                .isLessThan(0.9 * strategies.at("/flat/meanWaitSeconds").asDouble());
        assertThat(strategies).allMatch(score -> score.get("coverage").asDouble() > 0.99);
    }

    @Test
    void noPlanKnowsWhatComesLater() throws IOException {
        Path log = Files.writeString(
                folder.resolve("access.log"), sample.views(500, "/old/") + sample.views(500, "/new/"));
        JsonNode replay = Invocation.of("replay", log, "--json", "--reviews", 1).json();

        assertThat(replay.get("pageViews").asInt()).isEqualTo(500);
        assertThat(replay.at("/strategies/default/coverage").asDouble()).isZero();
    }

    @Test
    void placementsKnowOnlyThePastAndPayForTheirFills() throws IOException {
        Path log = Files.writeString(folder.resolve("access.log"), sample.views(1_000, "/"));

        JsonNode all = Invocation.of("replay", log, "--json", "--reviews", 1, "--strategy", "flat", "--storage", "100%")
                .json()
                .get("placements");
        JsonNode few = Invocation.of("replay", log, "--json", "--reviews", 1, "--strategy", "flat", "--storage", "30kB")
                .json()
                .at("/placements/strategies");

        assertThat(all.at("/strategies/default/fillBytes").asLong())
                .isEqualTo(all.get("contentBytes").asLong());
        assertThat(all.at("/strategies/default/requestHitRatio").asDouble())
                .isLessThan(all.at("/strategies/lru/requestHitRatio").asDouble());
        assertThat(few.at("/default/requestHitRatio").asDouble())
                .isGreaterThan(few.at("/lru/requestHitRatio").asDouble());
        assertThat(Invocation.of("replay", log, "--storage", "lots").err()).contains("--storage: expected a size");
    }

    @Test
    void theReportNeedsNothingElseAndShowsAFilesNameAsText() throws IOException {
        Path log = Files.writeString(folder.resolve("<b>$1{{table}}.log"), sample.views(300, "/"));
        Path report = folder.resolve("report.html");
        Invocation replay = Invocation.of("replay", log, "--html", report, "--reviews", 2);

        assertThat(replay.out()).contains("Mean wait", "Coverage", "square-root");
        assertThat(Files.readString(report))
                .contains("&lt;b&gt;$1{{table}}.log", "Mean wait against bitrate", "500kbps", "<polyline")
                .doesNotContain("<b>", "NaN", "src=", "href=", "<script");
    }

    @Test
    void aLogWithNoPastIsRefused() throws IOException {
        Invocation replay = Invocation.of("replay", Files.writeString(folder.resolve("one.log"), sample.views(1, "/")));

        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.err()).contains("one.log", "give a longer log");
    }
}
