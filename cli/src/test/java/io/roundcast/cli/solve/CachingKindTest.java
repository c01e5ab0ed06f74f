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

class CachingKindTest {
    private static final String ONE_CACHE = """
            {'caches': [{'id': 'a', 'storage': 2, 'bandwidth': 5}],
             'users': [{'id': 'u', 'caches': ['a'], 'requests': {'big': 9, 'small': 7}}], 'sizes': {'big': 3}}""";

    @TempDir
    Path folder;

    @Test
    void onTheExampleTheDefaultIsOptimalAndBeatsMostPopular() {
        Path example = Path.of("../examples/caching.json");

        assertThat(solve(example, "default").get("value").asLong())
                .isEqualTo(solve(example, "exact").get("value").asLong())
                .isGreaterThan(solve(example, "most-popular").get("value").asLong());
    }

    @Test
    void sizesCountAgainstStorageAndRequestsAgainstBandwidth() throws IOException {
        assertThat(solve(file(ONE_CACHE), "default")).hasToString("""
                {"algorithm":"default","value":5,"bound":5,"placement":{"a":["small"]},\
                "routing":[{"user":"u","file":"small","cache":"a","requests":5}]}""");
    }

    @Test
    void aCacheWithoutABandwidthHasNoLimit() throws IOException {
        JsonNode answer = solve(file(ONE_CACHE.replace(", 'bandwidth': 5", "")), "default");

        assertThat(answer.get("value").asLong()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['a']          | ['a', 'b']                 | users[0].caches[1]: user 'u' names the unknown cache 'b'
            5}]            | 5}, {'id': 'a', 'storage': 1}] | caches[1].id: 'a' is used twice
            'storage': 2   | 'storage': -2              | caches[0].storage: must be from 0
            'bandwidth': 5 | 'bandwidth': -1            | caches[0].bandwidth: must be at least 0
            'small': 7     | 'small': 0.5               | users[0].requests.small: must be a whole number
            'small': 7     | 'small': -7                | users[0].requests.small: must be from 0
            'small': 7     | 'small': 1125899906842624  | users: there are more than
            'big': 3       | 'big': 0                   | sizes.big: must be from 1
            'sizes'        | 'size'                     | size: unknown field
            'sizes'        | 'bound': 'best', 'sizes'   | bound: unknown method
            """)
    void badInputIsRefusedNamingTheField(String good, String bad, String message) throws IOException {
        Path file = file(ONE_CACHE.replace(good, bad));

        assertThatThrownBy(() -> solve(file, "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private Path file(String json) throws IOException {
        return Files.writeString(folder.resolve("caching.json"), json.replace('\'', '"'));
    }

    private static JsonNode solve(Path file, String algorithm) {
        return new CachingKind().solve(new ProblemFile(file.toString()).read(note -> {}), algorithm, 1);
    }
}
