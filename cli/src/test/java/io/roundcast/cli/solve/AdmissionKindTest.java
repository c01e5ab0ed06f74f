package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdmissionKindTest {
    private static final String ONE_TASK = """
            {"overflow": 0.1, "resources": [{"id": "r", "capacity": 5}],
             "tasks": [{"id": "a", "profit": 1, "demand": {"r": {"constant": 2}}}]}""";

    @ParameterizedTest
    @EnumSource
    void everyAlgorithmAnswersTheExampleAndSaysWhetherItIsSafe(AdmissionAlgorithm algorithm) throws IOException {
        JsonNode answer = solve(Files.readString(Path.of("../examples/admission.json")), algorithm.label());

        assertThat(answer.get("algorithm").asText()).isEqualTo(algorithm.label());
        assertThat(answer.get("admitted").get(0).asText()).isEqualTo("radio");
        assertThat(answer.get("safe").asBoolean())
                .isEqualTo(!Set.of("relaxed", "sample-average").contains(algorithm.label()));
        assertThat(answer.has("bound")).isEqualTo(algorithm.safe());
        assertThat(answer.has("sampleAverageBound")).isEqualTo(algorithm == AdmissionAlgorithm.SAMPLE_AVERAGE);
    }

    @Test
    void theAnswerGivesEachResourcesLoadAndEachObstacle() throws IOException {
        JsonNode fitting = solve(ONE_TASK, "default");
        JsonNode tooLarge =
                solve(ONE_TASK.replace("\"constant\": 2", "\"samples\": [1, 6], \"weights\": [3, 1]"), "default");

        assertThat(fitting.get("resources"))
                .hasToString(
                        "[{\"id\":\"r\",\"capacity\":5.0,\"meanLoad\":2.0,\"highLoad\":2.0,\"headroom\":3.0,\"overflow\":0.0}]");
        assertThat(tooLarge.get("obstacles")).hasToString("[{\"task\":\"a\",\"resource\":\"r\",\"overflow\":0.25}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "constant": 2 | "samples": [1, -1] | tasks[0].demand.r.samples[1]
            "constant": 2 | "samples": [1e999] | tasks[0].demand.r.samples[0]
            "constant": 2 | "samples": [] | tasks[0].demand.r.samples
            "constant": 2 | "samples": [1], "weights": [1, 2] | tasks[0].demand.r.weights
            "constant": 2 | "samples": [1], "weights": [0] | tasks[0].demand.r.weights
            "constant": 2 | "constant": 2, "weights": [1] | tasks[0].demand.r.weights
            "constant": 2 | "bernoulli": {"size": 1, "probability": 1.5} | tasks[0].demand.r.bernoulli.probability
            "constant": 2 | "poisson": {"mean": 1, "unit": 0} | tasks[0].demand.r.poisson.unit
            "constant": 2 | "constant": 2, "poisson": 1 | tasks[0].demand.r
            "constant": 2 | "normal": 2 | tasks[0].demand.r.normal
            {"constant": 2} | {} | tasks[0].demand.r
            {"r": | {"disk": | tasks[0].demand.disk
            0.1 | 1 | overflow
            0.1 | 0 | overflow
            0.1 | 0.1, "running": ["b"] | running
            5} | 5}, {"id": "r", "capacity": 1} | resources[1].id
            }}} | }}}, {"id": "a", "profit": 1, "demand": {}} | tasks[1].id
            """)
    void badInputIsRefusedNamingTheField(String good, String bad, String field) {
        assertThatThrownBy(() -> solve(ONE_TASK.replace(good, bad), "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(field + ": ");
    }

    private static JsonNode solve(String problem, String algorithm) throws IOException {
        return new AdmissionKind().solve(JsonField.root(new ObjectMapper().readTree(problem)), algorithm, 1);
    }
}
