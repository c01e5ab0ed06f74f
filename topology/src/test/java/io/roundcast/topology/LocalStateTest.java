package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalStateTest {
    private static final Instant STOP = Instant.parse("2030-01-01T00:00:00Z");
    private static final Duration MAX_AGE = Duration.ofSeconds(100);

    @TempDir
    Path folder;

    private Path store;
    private LocalState state;

    @BeforeEach
    void stopInOrder() throws IOException {
        store = Files.createDirectories(folder.resolve("app/2_0/rocksdb"));
        state = new LocalState(folder, "app");
        state.release(STOP);
    }

    @Test
    void storesOutliveAnOrderlyStopButNotACrashAndTheProcessKeepsItsIdentity() throws IOException {
        Path identity = Files.writeString(folder.resolve("app/kafka-streams-process-metadata"), "{}");
        state.open(MAX_AGE, STOP);
        assertThat(store).exists();
        state.open(MAX_AGE, STOP);
        assertThat(store).doesNotExist();
        assertThat(identity).exists();
    }

    @ParameterizedTest
    @CsvSource({"99, true", "100, false", "-1, false"})
    void storesAreKeptOnlyIfTheirAgeIsKnownToBeUnderTheLimit(int secondsLater, boolean kept) throws IOException {
        state.open(MAX_AGE, STOP.plusSeconds(secondsLater));
        assertThat(Files.exists(store)).isEqualTo(kept);
    }

    @Test
    void storesAreDroppedOnceInvalidated() throws IOException {
        LocalState.invalidate(folder);
        state.open(MAX_AGE, STOP);
        assertThat(store).doesNotExist();
    }
}
