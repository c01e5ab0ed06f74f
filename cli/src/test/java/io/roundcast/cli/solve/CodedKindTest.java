package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schedulers.InvalidProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodedKindTest {
    private static final String SHUTTLE = """
            {"deadline": 2, "files": [{"id": "x", "size": 6}], "caches": [
              {"id": "a", "storage": 2, "perSlot": 9, "start": 1, "popularity": {"x": 1}, "next": {"b": 1}},
              {"id": "b", "storage": 4, "perSlot": 9, "start": 0, "popularity": {}, "next": {"a": 0.5, "b": 0.5}}]}""";

    @Test
    void eachCacheGetsItsOwnRangeOfSymbols() throws IOException {
        assertThat(solve(SHUTTLE, "default")).hasToString("""
                {"algorithm":"default","value":1.0,"bound":1.0,"sampled":false,\
                "placement":{"a":{"x":0.3333333333333333},"b":{"x":0.6666666666666666}},\
                "symbolsPerFile":5040,"symbols":{"a":{"x":[0,1680]},"b":{"x":[1680,3360]}}}""");
    }

    @Test
    void aLongDeadlineIsSampledAndTheAnswerSaysSo() throws IOException {
        JsonNode answer = solve(SHUTTLE.replace("\"deadline\": 2", "\"deadline\": 40"), "knapsack");

        assertThat(answer.get("sampled").asBoolean()).isTrue();
        assertThat(answer.get("sampledWalks").asInt()).isEqualTo(10_000);
        assertThat(answer.get("standardError").asDouble(-1)).isBetween(0.0, 1e-6);
    }

    @Test
    void inTheExampleHalvesServeFarMoreThanWholeFiles() throws IOException {
        String example = Files.readString(Path.of("../examples/coded.json"));

        assertThat(solve(example, "default").get("value").asDouble())
                .isGreaterThan(0.7)
                .isGreaterThan(1.5 * solve(example, "most-popular").get("value").asDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "b": 0.5      | "b": 0.4        | caches[1].next: the moves from 'b' sum to 0.9
            {"b": 1}      | {"c": 1}        | caches[0].next: 'a' leads to the unknown cache 'c'
            {"x": 1}      | {"y": 1}        | caches[0].popularity: 'a' names the unknown file 'y'
            {"x": 1}      | {"x": 2}        | caches[0].popularity: the popularities at 'a' sum to 2.0
            "id": "b"     | "id": "a"       | caches[1].id: 'a' is used twice
            "start": 1    | "start": 0.5    | caches: their starts sum to 0.5
            "storage": 4  | "storage": -4   | caches[1].storage: must be at least 0 at 'b'
            "size": 6     | "size": 0       | files[0].size: the size of 'x' must be
            "deadline": 2 | "deadline": 101 | deadline: must be from 1 to 100
            """)
    void badInputIsRefusedNamingTheEntity(String good, String bad, String message) {
        assertThatThrownBy(() -> solve(SHUTTLE.replace(good, bad), "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private static JsonNode solve(String problem, String algorithm) throws IOException {
        return new CodedKind().solve(JsonField.root(new ObjectMapper().readTree(problem)), algorithm, 1);
    }
}
