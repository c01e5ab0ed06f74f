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

class InterestKindTest {
    private static final Path EXAMPLE = Path.of("../examples/interests.json");

    @Test
    void theExampleIsAnsweredWithItemsAndWhatEachAdds() throws IOException {
        assertThat(solve(Files.readString(EXAMPLE))).isEqualTo(new ObjectMapper().readTree("""
                {"algorithm": "default", "value": 9.0, "bound": 9.0, "centres": [[1.0, 0.0], [5.0, 4.0]],
                 "rewards": [4.5, 4.5], "items": ["headlines", "football"]}"""));
    }

    @ParameterizedTest
    @CsvSource({"1, 1.5", "'\"infinity\"', 1.75"})
    void theNormSetsTheDistance(String norm, double reward) throws IOException {
        JsonNode answer =
                solve("{\"picks\": 1, \"radius\": 4, \"users\": [{\"at\": [0, 0]}, {\"at\": [1, 1]}], \"norm\": " + norm
                        + "}");

        assertThat((float) answer.get("value").asDouble()).isEqualTo((float) reward);
        assertThat(answer.has("items")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "radius": 2 | "radius": 0 | radius: must be above 0
            "picks": 2 | "picks": 1001 | picks: must be from 1 to 1000
            "norm": 2 | "norm": 0.5 | norm: must be at least 1
            "norm": 2 | "norm": "max" | norm: must be a number
            [2, 0] | [2, 0, 1] | users[2].at: has length 3
            [0, 0] | [] | users[0].at: is empty
            [2, 0] | [2, 1e200] | users[2].at: coordinates must be
            [9, 1] | [9] | catalog[3].at: has length 1
            "weight": 4 | "weight": -4 | users[3].weight
            "opera" | "markets" | catalog[3].id: 'markets' is used twice
            """)
    void badInputIsRefusedNamingTheField(String good, String bad, String message) {
        assertThatThrownBy(() -> solve(Files.readString(EXAMPLE).replace(good, bad)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private static JsonNode solve(String problem) throws IOException {
        return new InterestKind().solve(JsonField.root(new ObjectMapper().readTree(problem)), "default", 1);
    }
}
