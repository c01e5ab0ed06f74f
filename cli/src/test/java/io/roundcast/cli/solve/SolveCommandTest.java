package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class SolveCommandTest {
    private static final String EXAMPLE = "../examples/broadcast.json";
    private static final String ONE_ITEM = """
            {"items": [{"id": "a", "packets": 2}], "bundles": [{"items": ["a"], "weight": 1}]}""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everyAlgorithmAnswersTheExample(BroadcastAlgorithm algorithm) throws IOException {
        JsonNode answer = solve("broadcast", EXAMPLE, "--algorithm", algorithm.label());

        assertThat(answer.get("algorithm").asText()).isEqualTo(algorithm.label());
        assertThat(answer.get("value").asDouble())
                .isGreaterThan(answer.get("bound").asDouble());
        assertThat(answer.get("cycle")).isNotEmpty();
        assertThat(answer.has("periods"))
                .isEqualTo(Set.of("flat", "power-of-two", "periodic").contains(algorithm.label()));
    }

    @Test
    void anAnswerNamesItemsAndGivesIdleSlotsAsNull() throws IOException {
        String costly = ONE_ITEM.replace("\"packets\": 2", "\"packets\": 1, \"cost\": 8");

        JsonNode answer = solve("broadcast", file(costly), "--algorithm", "periodic");

        assertThat(answer.get("cycle")).hasToString("[[\"a\",0,1],[null,0,3]]");
        assertThat(answer.get("periods"))
                .hasToString("[{\"item\":\"a\",\"firstPacket\":0,\"count\":1,\"period\":4,\"offset\":0}]");
        assertThat(answer.get("value").asDouble()).isEqualTo(4.5);
    }

    @Test
    void theSeedChoosesTheRandomCycle() throws IOException {
        assertThat(solve("broadcast", EXAMPLE, "--algorithm", "randomized", "--seed", "5"))
                .isEqualTo(solve("broadcast", EXAMPLE, "--algorithm", "randomized", "--seed", "5"))
                .isNotEqualTo(solve("broadcast", EXAMPLE, "--algorithm", "randomized", "--seed", "6"));
    }

    @Test
    void aDashReadsStandardInputWhichMayStartWithAByteOrderMark() throws IOException {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(("\uFEFF" + ONE_ITEM).getBytes(StandardCharsets.UTF_8)));
        try {
            assertThat(solve("broadcast", "-").get("value").asDouble()).isEqualTo(2);
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void aPrintedProblemReadsBackTheSame() {
        BroadcastProblem problem = BroadcastJson.read(new ProblemFile(EXAMPLE).read(note -> {}));

        assertThat(BroadcastJson.read(JsonField.root(BroadcastJson.problem(problem))))
                .isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "packets": 2    | "packets": -2                    | items[0].packets: must be a whole number from 1
            "packets": 2    | "packets": 2.5                   | items[0].packets: must be a whole number from 1
            "packets": 2    | "packets": 4294967298            | items[0].packets: must be a whole number from 1
            "packets": 2    | "packets": "2"                   | items[0].packets: must be a whole number from 1
            "packets": 2    | "cost": 2                        | items[0].packets: is missing
            "packets": 2    | "packets": 2, "size": 1          | items[0].size: unknown field; the fields here are id,
            "packets": 2    | "packets": 2, "cost": 1e19       | items[0].cost: must be from 0 to 1e18
            "packets": 2    | "packets": 2, "longestGap": 0    | items[0].longestGap: must be a whole number from 1
            "packets": 2    | "packets": 2, "longestGap": 1    | items: to meet the longest gaps the channel must be 2.00
            "packets": 2    | "packets": 2, "packets": 2       | line 1, column
            "id": "a"       | "id": 7                          | items[0].id: must be a string, not 7
            2}              | 2}, {"id": "a", "packets": 1}    | items[1].id: an earlier item has the id "a"
            ["a"]           | ["a", "b\\nc"]                   | bundles[0].items[1]: no item has the id "b c"
            ["a"]           | []                               | bundles[0].items: must name at least one item
            ["a"]           | "a"                              | bundles[0].items: must be a list, not "a"
            "weight": 1     | "weight": -1                     | bundles[0].weight: must be a finite number
            "weight": 1     | "weight": NaN                    | bundles[0].weight: must be a finite number
            "weight": 1     | "weight": 1e999                  | bundles[0].weight: must be a finite number
            "weight": 1     | "weight": null                   | bundles[0].weight: must be a finite number
            "weight": 1     | "weight": 0                      | bundles: every weight is 0
            1}]}            | 1}]                              | line 1, column 82: malformed JSON
            1}]}            | 1}]} {}                          | line 1, column 84: more follows the problem
            """)
    void aFaultIsRefusedInOneLineThatNamesFileAndPlace(String good, String bad, String message) throws IOException {
        String file = file(ONE_ITEM.replace(good, bad));

        assertRefused(file + ": " + message, "broadcast", file);
    }

    @Test
    void whatIsNoProblemFileIsRefused() throws IOException {
        assertRefused(file("") + ": is empty", "broadcast", file(""));
        assertRefused(file("[]") + ": the top level: must be an object", "broadcast", file("[]"));
        assertRefused("absent.json: no such file", "broadcast", "absent.json");
        assertRefused(folder + ": cannot be read", "broadcast", folder.toString());
    }

    @Test
    void anUnknownKindOrAlgorithmIsRefusedWithTheKnownOnes() {
        assertRefused("unknown kind 'radio'; use one of ", "radio", EXAMPLE);
        assertRefused(
                "unknown algorithm 'best' for broadcast; use one of default, flat",
                "broadcast",
                EXAMPLE,
                "--algorithm",
                "best");
    }

    private static void assertRefused(String message, String... args) {
        assertThatThrownBy(() -> solve(args))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message)
                .hasMessageNotContaining("\n");
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("problem.json"), text).toString();
    }

    private static JsonNode solve(String... args) throws IOException {
        StringWriter out = new StringWriter();
        SolveCommand command = new SolveCommand();
        new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(args);
        command.run();
        return new ObjectMapper().readTree(out.toString());
    }
}
