package io.roundcast.connectors.follow;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"later.log", "*.later", "empty.log", "half.log", "mixed.log"})
    void whatMayYetBecomeALogIsAccepted(String pattern) throws IOException {
        Files.writeString(folder.resolve("empty.log"), "");
        Files.writeString(folder.resolve("half.log"), "192.0.2.1 - - [05");
        Files.writeString(folder.resolve("mixed.log"), "nonsense\n" + Rig.lines(0, 1));
        assertThatCode(() -> LogFollower.check(List.of(source(pattern, "default"))))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({"none/a.log, no folder", "none/*.log, no folder", "., is a folder", "[a, not a glob", "a.txt, Expected"
    })
    void whatWillNeverGiveARequestIsRefused(String pattern, String message) throws IOException {
        Files.writeString(folder.resolve("a.txt"), "some words\n");
        assertThatThrownBy(() -> LogFollower.check(List.of(source(pattern, "default"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLogCannotFeedTwoAreas() {
        assertThatThrownBy(() -> LogFollower.check(List.of(source("a.log", "north"), source("./a.log", "south"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("north and south");
    }

    private LogSource source(String pattern, String area) {
        return new LogSource(folder.resolve(pattern).toString(), area);
    }
}
