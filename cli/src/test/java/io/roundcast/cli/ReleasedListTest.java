package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedListTest {
    private ReleasedList list;

    @BeforeEach
    void release(@TempDir Path releases) throws IOException {
        list = new ReleasedList(releases, "flags.txt");
        list.write("1.0.0", Set.of("--top", "--json"));
    }

    @Test
    void anAdditionPasses() {
        assertThatCode(() -> list.assertKeptBy(Set.of("--json", "--top", "--new")))
                .doesNotThrowAnyException();
    }

    @Test
    void aRenameFailsWithTheReleaseAndWhatWasLost() {
        assertThatThrownBy(() -> list.assertKeptBy(Set.of("--json", "--first")))
                .hasMessageContainingAll("1.0.0", "flags.txt", "--top")
                .hasMessageNotContaining("--json");
    }

    @Test
    void aMissingOrEmptyListFails() throws IOException {
        Files.createDirectory(list.releases().resolve("1.1.0"));
        assertThatThrownBy(() -> list.assertKeptBy(Set.of("--json", "--top"))).isInstanceOf(NoSuchFileException.class);

        list.write("1.1.0", Set.of());
        assertThatThrownBy(() -> list.assertKeptBy(Set.of("--json", "--top"))).hasMessageContaining("not to be empty");
    }

    @Test
    void aListIsNeverOverwritten() throws IOException {
        assertThatThrownBy(() -> list.write("1.0.0", Set.of("--json"))).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(list.linesOf("1.0.0")).containsExactly("--json", "--top");
    }
}
