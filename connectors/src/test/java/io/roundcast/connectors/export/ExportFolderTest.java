package io.roundcast.connectors.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFolderTest {
    private static final List<Export> CSV = List.of(new CycleCsv());

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();
    private ExportFolder folder;
    private Path file;

    @BeforeEach
    void open() {
        folder = ExportFolder.open(root.resolve("out"), warnings::add);
        file = root.resolve("out/north/cycle.csv");
    }

    @Test
    void aReaderWhoHasTheOldFileOpenGetsAllOfIt() throws IOException, CannotExportException {
        Cycle old = Cycles.flat(1, "/old");
        folder.keep(old, CSV);

        try (InputStream reader = Files.newInputStream(file)) {
            folder.keep(Cycles.flat(2, "/new"), CSV);

            assertThat(new String(reader.readAllBytes(), StandardCharsets.UTF_8))
                    .isEqualTo(new CycleCsv().render(old));
        }
        assertThat(file).content().contains("/new");
        assertThat(file.getParent().toFile().list()).containsExactly("cycle.csv");
    }

    @Test
    void aFileIsWrittenOnlyWhenItWouldDifferOrHasGone() throws IOException {
        folder.keep(Cycles.flat(1, "/a"), CSV);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));

        folder.keep(Cycles.flat(2, "/a"), CSV);
        assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();

        Files.delete(file);
        folder.keep(Cycles.flat(2, "/a"), CSV);
        assertThat(file).content().contains("/a");
    }

    @Test
    void aFailingWriteIsWarnedAboutOnceAndRetried() throws IOException {
        Path obstacle = Files.createFile(file.getParent());
        folder.keep(Cycles.flat(1, "/a"), CSV);
        folder.keep(Cycles.flat(2, "/b"), CSV);
        Files.delete(obstacle);
        folder.keep(Cycles.flat(2, "/b"), CSV);

        assertThat(warnings).singleElement().asString().contains(file.toString(), "trying again");
        assertThat(file).content().contains("/b");
    }

    @Test
    void aRefusedExportIsWarnedAboutOnceAndHoldsUpNoOther() {
        Duration second = Duration.ofSeconds(1);
        List<Export> exports = List.of(new ObjectManifest(Optional.empty(), 0.05, second, second), new CycleCsv());

        folder.keep(Cycles.flat(1, "/a"), exports);
        folder.keep(Cycles.flat(2, "/b"), exports);

        assertThat(warnings).singleElement().asString().contains("object-manifest.json", "exports.baseUrl");
        assertThat(file).content().contains("/b");
    }

    @Test
    void anUnusableFolderIsRefusedAtOnce() throws IOException {
        Path plainFile = Files.createFile(root.resolve("plain"));

        assertThatThrownBy(() -> ExportFolder.open(plainFile, warnings::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("exports.folder: cannot write in " + plainFile);
    }
}
