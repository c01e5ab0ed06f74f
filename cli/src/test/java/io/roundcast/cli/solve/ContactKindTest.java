package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schedulers.InvalidProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactKindTest {
    private static final String ONE_JOB = """
            {"jobs": [{"id": "x", "weight": 4, "windows": [{"station": "a", "from": 5, "to": 15, "slots": 3}]}]}""";

    @TempDir
    Path folder;

    @Test
    void theExampleUsesBothChannelsOfItsHarbour() {
        JsonNode answer = solve(Path.of("../examples/contacts.json"), "default");

        assertThat(answer.get("value")).isEqualTo(answer.get("bound"));
        assertThat(answer.findValuesAsText("channel")).contains("0", "1");
    }

    @Test
    void aCurveABusySpanAndTheLinearProgramShapeTheAnswer() throws IOException {
        String problem = ONE_JOB.replace(
                        "\"weight\": 4", "'weight': 4, 'curve': {'shape': 'increasing', 'from': 0, 'to': 10}")
                .replace("{\"jobs\"", "{'bound': 'lp', 'busy': [{'station': 'a', 'from': 0, 'to': 8}], 'jobs'");

        assertThat(solve(file(problem), "two-phase")).hasToString("""
                {"algorithm":"two-phase","value":2.0,"bound":2.0,"transfers":\
                [{"job":"x","station":"a","channel":0,"start":8,"end":11,"window":0,"weight":2.0}]}""");
    }

    @Test
    void aTransferThatTheTrueRateCannotFinishIsListedAsFailed() throws IOException {
        String problem = ONE_JOB.replace(
                "{\"jobs\"", "{'bandwidth': {'estimate': 1, 'rates': {'a': [{'from': 0, 'rate': 0.2}]}}, 'jobs'");

        JsonNode answer = solve(file(problem), "default");

        assertThat(answer.get("transfers")).isEmpty();
        assertThat(answer.at("/failed/0/end").asLong()).isEqualTo(15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "to": 15    | "to": 4                                                | jobs[0].windows[0].to: ends at 4, before it starts
            "to": 15    | "to": 9000000000000000000                              | jobs[0].windows[0].to: must be within
            "slots": 3  | "slots": 0                                             | jobs[0].windows[0].slots: must be at least 1
            "weight": 4 | "weight": NaN                                          | jobs[0].weight: must be a finite number
            "weight": 4 | "weight": 4, "curve": {"shape": "s", "from": 0, "to": 1} | jobs[0].curve.shape: unknown shape
            "jobs": [   | "jobs": [{"id": "x", "weight": 1, "windows": []},      | jobs[1].id: 'x' is used twice
            "jobs"      | "stations": [{"id": "b"}], "jobs"                      | jobs[0].windows[0].station: unknown station 'a'
            "jobs"      | "stations": [{"id": "a", "channels": 999}], "jobs"     | stations[0].channels: must be from 1 to 256
            "jobs"      | "busy": [{"station": "b", "from": 0, "to": 1}], "jobs" | busy[0].station: unknown station 'b'
            "jobs"      | "bandwidth": {"estimate": 0, "rates": {}}, "jobs"      | bandwidth.estimate: must be above 0
            "jobs"      | "bandwidth": {"estimate": 1, "rates": {"b": []}}, "jobs" | bandwidth.rates.b: unknown station
            "jobs"      | "bound": "best", "jobs"                                | bound: unknown method
            """)
    void badInputIsRefusedNamingTheField(String good, String bad, String message) throws IOException {
        Path file = file(ONE_JOB.replace(good, bad));

        assertThatThrownBy(() -> solve(file, "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private Path file(String json) throws IOException {
        return Files.writeString(folder.resolve("problem.json"), json.replace('\'', '"'));
    }

    private static JsonNode solve(Path file, String algorithm) {
        return new ContactKind().solve(new ProblemFile(file.toString()).read(note -> {}), algorithm, 1);
    }
}
