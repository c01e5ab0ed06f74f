package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
    @TempDir
    Path folder;

    @Test
    void theUnpackedArchiveRunsTheDemoWhosePlanFollowsTheStoryAndWhoseFilesSurviveLoss() throws Exception {
        Path archive;
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            // An earlier version's archive stays in the folder until the next clean build.
            archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
        try (Product tar =
                Product.startProgram(folder, "tar", "xzf", archive.toAbsolutePath(), "--strip-components=1")) {
            assertThat(tar.status()).isZero();
        }

        try (Product demo =
                Product.startProgram(folder, folder.resolve("roundcast"), "demo", "--for", "30s", "--drop", "5%")) {
            assertThat(demo.status()).as(demo.err()).isZero();
            assertThat(demo.out())
                    .contains("generated", "read back from Kafka", "A story breaks", "is refused")
                    .contains("prefetches /breaking/story-1.html", "north has gone away");
            assertThat(demo.out().substring(demo.out().indexOf("Summary")))
                    .contains("/breaking/story-1.html")
                    .containsPattern("measured [0-9.]+ s, predicted [0-9.]+ s")
                    .containsPattern(
                            "Transfers: [1-9]\\d* delivered, [1-9]\\d* failed, .* hill is planned at [5-9]\\d\\.")
                    .containsPattern("Admission: [1-9]\\d* tasks admitted, [1-9]\\d* refused")
                    .containsPattern("Caches: [23] hold [1-9]\\d* objects, and serve [1-9]")
                    .containsPattern("walkers collect [1-9]")
                    .contains("4 files staged")
                    .containsPattern("[1-9] replicas open")
                    .containsPattern("\\d{2,} files arrived byte for byte, and 0 damaged");
        }
    }
}
