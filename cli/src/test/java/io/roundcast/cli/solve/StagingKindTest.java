package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schedulers.InvalidProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StagingKindTest {
    @ParameterizedTest
    @CsvSource({"default, 86, 10", "centralized, 141, 7"})
    void theExampleWithOptionsIsAnsweredWithItsLoads(String algorithm, double cost, long onTower) throws IOException {
        JsonNode answer = solve(example("staging"), algorithm);

        assertThat(answer.get("value").asDouble())
                .isEqualTo(cost)
                .isGreaterThanOrEqualTo(answer.get("bound").asDouble());
        assertThat(answer.get("loads").get("tower").asLong()).isEqualTo(onTower);
        assertThat(answer.has("overhead")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"default", "centralized", "distributed"})
    void theExampleWithPositionsIsAnsweredWithItsOverhead(String algorithm) throws IOException {
        JsonNode answer = solve(example("staging-positions"), algorithm);

        assertThat(answer.get("algorithm").asText()).isEqualTo(algorithm);
        assertThat(answer.get("assignment")).hasSize(4);
        assertThat(answer.at("/overhead/centreDirected").asDouble())
                .isStrictlyBetween(0.0, answer.at("/overhead/sourceDirected").asDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            staging | "van", "size": 2 | "bus", "size": 2 | items[3].options[0].node: item 'weather' names the node 'bus', which is unknown
            staging | "van", "size": 2 | "base", "size": 2 | items[3].options[1].node: item 'weather' names the node 'base' twice
            staging | "size": 2, | "size": 21, | items[3]: item 'weather' cannot fit
            staging | "size": 2, | "size": -2, | items[3].options[0].size
            staging | "size": 2, | "size": 2.5, | items[3].options[0].size
            staging | "cost": 6} | "cost": -6} | items[3].options[0].cost
            staging | "id": "van" | "id": "tower" | nodes[1].id: 'tower' is used twice
            staging | "id": "roads" | "id": "map" | items[1].id
            staging | "nodes" | "occupation": 1, "hop": 1, "nodes" | occupation: no node has a position
            staging-positions | "alpha": 0.2 | "alpha": 2 | alpha
            staging-positions | "alpha": 0.2, | `` | alpha: is missing
            staging-positions | "hop": 1.5, | `` | hop: is missing
            staging-positions | [0, 1] | [0] | nodes[0].position
            staging-positions | , "position": [0, 1] | `` | nodes[0].position: is missing
            staging-positions | "id": "medic" | "id": "van" | users[1].id
            staging-positions | "records"] | "notes"] | users[1].items[1]: user 'medic' names the item 'notes'
            staging-positions | "source": "hospital" | "source": "clinic" | items[2].source: item 'records'
            staging-positions | "size": 2} | "size": 13} | items[3]: item 'weather' cannot fit
            """)
    void badInputIsRefusedNamingTheEntity(String file, String good, String bad, String message) {
        assertThatThrownBy(() -> solve(example(file).replace(good, bad), "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private static String example(String name) throws IOException {
        return Files.readString(Path.of("../examples/" + name + ".json"));
    }

    private static JsonNode solve(String json, String algorithm) throws IOException {
        return new StagingKind().solve(JsonField.root(new ObjectMapper().readTree(json)), algorithm, 1);
    }
}
