package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStateTest {
    @TempDir
    Path folder;

    @Test
    void storesOutliveAnOrderlyStopButNotACrashAndTheProcessKeepsItsIdentity() throws IOException {
        Path store = Files.createDirectories(folder.resolve("app/2_0/rocksdb"));
        Path identity = Files.writeString(folder.resolve("app/kafka-streams-process-metadata"), "{}");
        new LocalState(folder, "app").release();

        assertThat(new LocalState(folder, "app"))
                .satisfies(running -> assertThat(store).exists());
        new LocalState(folder, "app").release();
        assertThat(store).doesNotExist();
        assertThat(identity).exists();
    }
}
