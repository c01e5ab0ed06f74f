package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code plan} and {@code replay} with a link, and with the site's own files. */
class LinkCommandsTest {
    @TempDir
    Path folder;

    private Path log;
    private Path root;

    @BeforeEach
    void write() throws IOException {
        log = Files.writeString(folder.resolve("access.log"), new SampleLog().views(3_000, "/"));
        root = SampleRoot.write(folder.resolve("site"));
    }

    @Test
    void aRootGivesTheTruePartsAndALogAloneSaysThatItEstimates() throws IOException {
        Invocation fromRoot = Invocation.of("plan", log, "--root", root, "--json");

        assertThat(fromRoot.json().at("/problem/bundles/0/items").toString())
                .isEqualTo("[\"/1.html\",\"/app.js\",\"/dot.png\",\"/site.css\",\"/tiny.css\"]");
        assertThat(fromRoot.json().at("/channel/link").isNull()).isTrue();
        assertThat(fromRoot.err()).contains("cannot be aired (missing), such as /gone.png");
        assertThat(Invocation.of("plan", log, "--root", root).out()).doesNotContain("estimates");
        assertThat(Invocation.of("plan", log).out()).contains("estimates from the log");
    }

    @Test
    void gzipShortensTheWaitAndLossLengthensItMoreWithoutRaptorQ() throws IOException {
        Path noFec = Files.writeString(folder.resolve("site.yaml"), "defaults: {fec: none, compress: true}");

        assertThat(List.of(
                        meanWait("--compress"),
                        meanWait("--compress", "--loss", "5%"),
                        meanWait("--config", noFec, "--loss", "5%"),
                        meanWait("--config", noFec, "--loss", "5%", "--no-compress")))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aReplayMeasuresThePromiseAndPlotsWorseLinks() throws IOException {
        Path html = folder.resolve("report.html");
        JsonNode replay = Invocation.of(
                        "replay",
                        log,
                        "--root",
                        root,
                        "--compress",
                        "--loss=10%",
                        "--strategy=default",
                        "--reviews=3",
                        "--json",
                        "--html",
                        html)
                .json();
        List<Double> waits = new ArrayList<>();
        replay.get("byLoss")
                .forEach(run ->
                        waits.add(run.at("/strategies/default/meanWaitSeconds").asDouble()));

        assertThat(replay.at("/strategies/default/meanWaitSeconds").asDouble())
                .isCloseTo(meanWait("--compress", "--loss=10%"), withinPercentage(10));
        assertThat(replay.get("byLoss").findValuesAsText("loss")).containsExactly("0.0", "0.05", "0.1", "0.2", "0.4");
        assertThat(waits).isSorted().doesNotHaveDuplicates();
        assertThat(html).content().contains("Mean wait against loss, planned for 10% loss");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loss: 100% | site.yaml:1: defaults.loss: expected the share of packets that receivers lose, from 0 to 90%",
                "loss: 5 | such as 5%",
                "fec: reed-solomon | defaults.fec: expected raptorq or none",
                "lossBurst: 0 | defaults.lossBurst: expected a whole number from 1",
                "loss: 30%, pins: {/a: 100ms}, sizes: {/a: 20kB} | Mbps to keep their gaps for 99% of receivers at a loss of 30%"
            })
    void aLinkThatCannotBeIsRefusedWithTheRemedy(String settings, String message) throws IOException {
        Invocation plan = Invocation.of(
                "plan",
                log,
                "--config",
                Files.writeString(folder.resolve("site.yaml"), "defaults: {" + settings + "}"));

        assertThat(plan.status()).isEqualTo(2);
        assertThat(plan.err()).contains(message);
    }

    private double meanWait(Object... flags) throws IOException {
        List<Object> words = new ArrayList<>(List.of("plan", log, "--root", root, "--json"));
        words.addAll(List.of(flags));
        return Invocation.of(words.toArray())
                .json()
                .at("/outlook/meanWaitSeconds")
                .asDouble();
    }
}
