package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @TempDir
    Path temp;

    @Test
    void aFolderIsCreatedAndHasOneHolderAtATimeUnderAnyName() throws IOException {
        Path path = temp.resolve("a/data");
        try (DataFolder folder = DataFolder.open(path)) {
            Files.writeString(folder.resolve("note"), "kept");
            assertRefused(Files.createSymbolicLink(temp.resolve("link"), path), "is in use");
        }
        try (DataFolder folder = DataFolder.open(path)) {
            assertThat(folder.resolve("note")).hasContent("kept");
        }
    }

    @Test
    void aFolderThatAnotherProcessHoldsIsFreeOnceThatIsKilled() throws Exception {
        Process holder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Holder.class.getName(),
                        temp.toString())
                .start();
        try {
            assertThat(holder.inputReader().readLine()).isEqualTo("held");
            assertRefused(temp, "is in use");
        } finally {
            holder.destroyForcibly().waitFor();
        }
        DataFolder.open(temp).close();
    }

    @Test
    void aNewerOrDamagedFormatIsRefusedAndLeftAlone() throws IOException {
        DataFolder.open(temp).close();
        Path format = Files.writeString(temp.resolve("roundcast.format"), "2\n");
        assertRefused(temp, "is in format 2");
        assertThat(format).hasContent("2");

        Files.write(format, new byte[] {-1, 0});
        assertRefused(temp, "damaged");
    }

    @Test
    void aFileOrAPlaceThatCannotBeWrittenIsRefused() throws IOException {
        Path file = Files.createFile(temp.resolve("file"));

        assertRefused(file, "is a file");
        assertRefused(file.resolve("below"), "cannot be written");
    }

    private static void assertRefused(Path path, String reason) {
        assertThatThrownBy(() -> DataFolder.open(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(path.toString(), reason, "--data");
    }

    static final class Holder {
        private Holder() {}

        public static void main(String[] args) throws IOException {
            DataFolder folder = DataFolder.open(Path.of(args[0]));
            System.out.println("held");
            System.in.readAllBytes();
            folder.close();
        }
    }
}
