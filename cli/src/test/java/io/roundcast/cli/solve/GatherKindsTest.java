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

class GatherKindsTest {
    private static final Path ONCE = Path.of("../examples/gather-once.json");
    private static final Path PERIODIC = Path.of("../examples/gather-periodic.json");

    @TempDir
    Path folder;

    @Test
    void theOneShotExampleGivesUpOneReading() {
        JsonNode answer = answer(new GatherOnceKind(), ONCE);

        assertThat(answer.get("value").asDouble()).isEqualTo(31);
        assertThat(answer.get("delivered").toString()).contains("ridge-frost").doesNotContain("meadow-water");
    }

    @Test
    void thePeriodicExampleFindsItsTreeFromPositions() {
        JsonNode answer = answer(new GatherPeriodicKind(), PERIODIC);

        assertThat(answer.get("slots").size()).isEqualTo(answer.get("bound").asInt());
        assertThat(answer.get("slots").findValuesAsText("node"))
                .containsExactlyInAnyOrder("barn", "barn", "meadow", "meadow", "orchard", "ridge", "pump", "well");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "barn": "gateway"  | "barn": "ridge"    | parents.orchard: a cycle leads from node 'orchard'
            "barn": "gateway"  | "barn": "barn"     | parents.barn: a cycle leads from node 'barn'
            "well": "pump"     | "well": "moon"     | parents.well: node 'well' does not reach the sink
            "well": "pump"     | "gateway": "pump"  | parents.gateway: the sink 'gateway' has a parent
            ["meadow", "pump"] | ["meadow", "moon"] | interference[0][1]: unknown node 'moon'
            ["meadow", "pump"] | ["meadow"]         | interference[0]: must be two nodes
            "class": "water"   | "class": "wine"    | items[3].class: unknown class 'wine' of item 'meadow-water'
            "node": "well"     | "node": "moon"     | items[4].node: unknown node 'moon'
            "id": "water"      | "id": "frost"      | classes[1].id: 'frost' is used twice
            "id": "pump-water" | "id": "well-water" | items[5].id: 'well-water' is used twice
            "deadline": 4      | "deadline": -1     | classes[0].deadline: must be at least 0 for class 'frost'
            "deadline": 4      | "deadline": 1e10   | classes[0].deadline: must be from 0 to
            , "deadline": 4    | ``                 | classes[0].deadline: is missing
            "weight": 9        | "weight": -9       | items[0].weight: must be from 0 to 1e18 for item 'ridge-frost'
            """)
    void aBadTreeOrItemIsRefusedByName(String good, String bad, String message) throws IOException {
        assertRefused(new GatherOnceKind(), Files.readString(ONCE).replace(good, bad), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [240, 60]                 | [900, 60]                       | positions.ridge: node 'ridge' does not reach the sink
            [240, 60]                 | [240, 60, 1]                    | positions.ridge: must be two numbers
            "gateway": [0, 0],        | ``                              | positions: node 'gateway' has no position
            "transmissionRange": 100  | "transmissionRange": 0          | transmissionRange: must be above 0
            "interferenceRange": 150  | "interferenceRange": 50         | interferenceRange: must be at least
            "interferenceRange": 150, | ``                              | interferenceRange: is missing
            "classes"                 | "parents": {}, "classes"        | positions.barn: node 'barn' does not reach the sink
            "classes" | "parents": {"barn": "well", "orchard": "barn", "meadow": "barn", "ridge": "orchard", "pump": "gateway", "well": "pump"}, "classes" | parents.barn: node 'barn' is too far
            """)
    void badPositionsAreRefusedByName(String good, String bad, String message) throws IOException {
        assertRefused(new GatherPeriodicKind(), Files.readString(PERIODIC).replace(good, bad), message);
    }

    private void assertRefused(ProblemKind kind, String problem, String message) throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.json"), problem);

        assertThatThrownBy(() -> answer(kind, broken))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private static JsonNode answer(ProblemKind kind, Path file) {
        return kind.solve(new ProblemFile(file.toString()).read(note -> {}), "default", 1);
    }
}
