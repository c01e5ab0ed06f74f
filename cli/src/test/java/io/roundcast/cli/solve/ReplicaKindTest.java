package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schedulers.InvalidProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicaKindTest {
    private static final Path PLAIN = Path.of("../examples/replicas.json");
    private static final Path ONLINE = Path.of("../examples/replicas-online.json");

    @TempDir
    Path folder;

    @Test
    void theExampleOpensItsDepotOnlyToFeedTheOthers() {
        JsonNode answer = answer(PLAIN, "default");

        assertThat(answer.at("/parents/lisbon").asText()).isEqualTo("depot");
        assertThat(answer.get("assignment").toString()).doesNotContain("depot");
        assertThat(answer.get("value").asDouble()).isCloseTo(answer.get("bound").asDouble(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"gro, 3, 0.3, 7.14", "grp, 2, 0.1, 6.22", "gso, 3, 0.4, 7"})
    void theOnlineSchemesPayTheOriginForWhatIsNotReady(String scheme, long violations, double ratio, double bill) {
        JsonNode answer = answer(ONLINE, scheme);

        assertThat(answer.at("/violations/requests").asLong()).isEqualTo(violations);
        assertThat(answer.at("/violations/ratio").asDouble()).isCloseTo(ratio, within(1e-9));
        assertThat(answer.get("value").asDouble()).isCloseTo(bill, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "origin": "office"       | "origin": "home"          | origin: unknown site 'home'
            "id": "hills"            | "id": "coast"             | sites[2].id: 'coast' is used twice
            "id": "school"           | "id": "staff"             | users[2].id: 'staff' is used twice
            "position": [1, 1]       | "sites": ["moon"]         | users[0].sites: unknown site 'moon'
            "position": [1, 1]       | "sites": []               | users[0].sites: no site reaches user 'staff'
            "position": [1, 1]       | "position": [50, 1]       | users[0].position: no site reaches user 'staff'
            "position": [1, 1]       | "position": [1]           | users[0].position: must be two numbers
            "position": [1, 1]       | "sites": ["hills"], "gb": 9 | users[0].gb: the requests of user 'staff' add up to 2.0
            "position": [0, 0]       | "position": null          | sites[0].position: qosDistance needs the position of site 'office'
            "qosDistance": 5         | "qosDistance": null       | users[0].sites: is missing
            "storage": 0.15          | "storage": -1             | sites[1].storage: must be a finite number
            "storage": 0.15          | "storage": 1e300          | sites[1].storage: must be from 0 to 1e18 for site 'coast'
            "user": "staff"          | "user": "guest"           | requests[1].user: unknown user 'guest'
            "staff": 3               | "guest": 3                | history: unknown user 'guest'
            "at": 60                 | "at": 1e19                | requests[0].at: must be from 0
            """)
    void badInputIsRefusedByName(String good, String bad, String message) throws IOException {
        Path broken = Files.writeString(
                folder.resolve("broken.json"), Files.readString(ONLINE).replace(good, bad));

        assertThatThrownBy(() -> answer(broken, "grp"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private static JsonNode answer(Path file, String algorithm) {
        return new ReplicaKind().solve(new ProblemFile(file.toString()).read(note -> {}), algorithm, 1);
    }
}
