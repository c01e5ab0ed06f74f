package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path folder;

    private Path log() throws IOException {
        SampleLog sample = new SampleLog();
        return Files.writeString(
                folder.resolve("access.log"), sample.views(100, "/") + "not a log line\n" + sample.views(400, "/"));
    }

    @Test
    void theTableSaysWhatAirsHowItComparesAndWhatWasLeftOut() throws IOException {
        Invocation plan = Invocation.of("plan", log());

        assertThat(plan.status()).isZero();
        assertThat(plan.out())
                .contains(
                        "Read 1,001 lines",
                        "1  unreadable",
                        "/1.html",
                        "Mean wait",
                        "Bound",
                        "Flat carousel",
                        "100.0%");
        assertThat(plan.err()).contains("access.log:201: ");
    }

    @Test
    void theJsonHoldsAProblemThatSolveAnswersAlikeAndNoSecret() throws IOException {
        Invocation plan = Invocation.of("plan", log(), "--json");
        JsonNode result = plan.json();
        Path problem = Files.writeString(
                folder.resolve("problem.json"), result.get("problem").toString());

        assertThat(result.at("/input/requests").asInt()).isEqualTo(1000);
        assertThat(result.at("/problem/bundles/0/items").toString()).isEqualTo("[\"/1.html\",\"/site.css\"]");
        assertThat(Invocation.of("solve", "broadcast", problem).json()).isEqualTo(result.get("answer"));
        assertThat(plan.out()).doesNotContain("secret", "192.0.2");
    }

    @Test
    void iconsAreNotViewsAndASearchStaysOffAirWithItsReason() throws IOException {
        StringBuilder lines = new StringBuilder();
        String line = "192.0.2.%d - - [01/May/2024:12:00:00 +0000] \"GET %s HTTP/1.1\" 200 %d\n";
        for (int client = 1; client <= 20; client++) {
            lines.append(line.formatted(client, "/favicon.ico", 300))
                    .append(line.formatted(client, "/", 5000))
                    .append(line.formatted(client, "/search?q=secret" + client, 1000 + client * 7 % 20 * 900));
        }
        Path log = Files.writeString(folder.resolve("search.log"), lines);
        JsonNode result = Invocation.of("plan", log, "--json").json();

        assertThat(result.at("/problem/bundles")).hasSize(1);
        assertThat(result.at("/outlook/coverage").asDouble()).isEqualTo(0.5);
        assertThat(result.at("/loneParts/onAir").asInt()).isEqualTo(1);
        assertThat(result.at("/varying/0/name").asText()).isEqualTo("/search");
        assertThat(result.at("/varying/0/reason").asText()).isEqualTo("varies-with-query");
        assertThat(Invocation.of("plan", log).out())
                .contains("Off air: /search, since its answers vary with the query", "keepQuery", "1 lone part")
                .doesNotContain("favicon", "secret", "does not show", "too rarely");
    }

    @Test
    void aShorterLongestWaitCoversLessAndSaysSo() throws IOException {
        JsonNode result =
                Invocation.of("plan", log(), "--longest-wait", "1s", "--json").json();

        assertThat(result.at("/outlook/coverage").asDouble()).isBetween(0.5, 0.9);
        assertThat(Invocation.of("plan", log(), "--longest-wait", "1s").out()).contains("Off air: ");
    }

    @Test
    void aFileWithNoReadableLineExitsTwoWithNoStackTrace() throws IOException {
        Invocation plan = Invocation.of("plan", Files.writeString(folder.resolve("notes.txt"), "dear diary\n"));

        assertThat(plan.status()).isEqualTo(2);
        assertThat(plan.out()).isEmpty();
        assertThat(plan.err())
                .contains("notes.txt")
                .containsIgnoringCase("expected")
                .doesNotContain("\tat ");
    }

    @Test
    void aPinWhoseLearnedSizeDoesNotFitIsRefusedWithTheBitrateNeeded() throws IOException {
        Path config = Files.writeString(folder.resolve("site.yaml"), "defaults: {pins: {/site.css: 10ms}}");
        Invocation plan = Invocation.of("plan", log(), "--config", config);

        assertThat(plan.status()).isEqualTo(2);
        assertThat(plan.err()).contains("need 3.6Mbps");
    }
}
