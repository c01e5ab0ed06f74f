package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A text file that every release has in its folder. Each line states one thing that programs may rely on. */
record ReleasedList(Path releases, String fileName) {
    static ReleasedList named(String fileName) {
        return new ReleasedList(Path.of("src/test/resources/releases"), fileName);
    }

    /** Writes the list of the release that the property {@code fixtures.release} names, if it is set. */
    ReleasedList writeIfAsked(Collection<String> today) throws IOException {
        String version = System.getProperty("fixtures.release");
        if (version != null) {
            write(version, today);
        }
        return this;
    }

    /** Fails if the release has this list already. */
    void write(String version, Collection<String> lines) throws IOException {
        Path file = Files.createDirectories(releases.resolve(version)).resolve(fileName);
        Files.writeString(file, String.join("\n", new TreeSet<>(lines)) + "\n", StandardOpenOption.CREATE_NEW);
    }

    /** Fails with the lines that a release has and today's code has not. */
    void assertKeptBy(Set<String> today) throws IOException {
        for (String version : versions()) {
            List<String> lost = linesOf(version).stream()
                    .filter(line -> !today.contains(line))
                    .toList();
            assertThat(lost)
                    .withFailMessage(
                            "Programs for release %s rely on these lines of %s, which no longer hold:%n%s",
                            version, fileName, String.join("\n", lost))
                    .isEmpty();
        }
    }

    List<String> versions() throws IOException {
        try (Stream<Path> folders = Files.list(releases)) {
            List<String> versions = folders.filter(Files::isDirectory)
                    .map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
            assertThat(versions).as("the releases in %s", releases).isNotEmpty();
            return versions;
        }
    }

    List<String> linesOf(String version) throws IOException {
        Path file = releases.resolve(version).resolve(fileName);
        List<String> lines = Files.readAllLines(file).stream()
                .filter(line -> !line.isEmpty())
                .toList();
        assertThat(lines).as("the lines of %s", file).isNotEmpty();
        return lines;
    }
}
