package io.roundcast.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.cli.config.Configuration;
import io.roundcast.connectors.transmit.PlanFile;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.AiredObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command's file, saved in other ways and made to pass its limits. */
class SavedFilesTest {
    private static final String PROBLEM = """
            {"items": [{"id": "Tromsø", "packets": 2}],
             "bundles": [{"items": ["Tromsø"], "weight": 1}]}
            """;

    private static final String CYCLE = """
            {"header": {"area": "default", "version": 1, "effectiveAt": 0, "algorithm": "flat", "value": 1},
             "channel": {"bitsPerSecond": 2000000, "packetBytes": 1400, "slotSeconds": 0.006},
             "outlook": {"meanWaitSeconds": 1, "boundSeconds": 1, "flatWaitSeconds": 1, "coverage": 1},
             "objects": [{"name": "/Tromsø", "bytes": 9, "packets": 1, "meanGapSlots": 1, "longestGapSlots": 1}],
             "pages": [], "runs": [{"object": 0, "firstPacket": 0, "packets": 1}]}
            """;

    @TempDir
    Path folder;

    @Test
    void aProblemHasOneAnswerHoweverItIsSaved() throws IOException {
        for (Path file : savings(PROBLEM)) {
            Invocation solve = Invocation.of("solve", "broadcast", file, "--algorithm", "flat");
            assertThat(solve.json().get("cycle")).hasToString("[[\"Tromsø\",0,2]]");
            assertThat(solve.err().contains("Windows-1252")).isEqualTo(file.endsWith("legacy"));
        }
    }

    @Test
    void aConfigurationIsTheSameHoweverItIsSaved() throws IOException {
        for (Path file : savings("registry:\n  properties: {name: Tromsø}\n  port: 81\n")) {
            Configuration read = Configuration.read(file, Map.of(), Map.of());
            assertThat(read.registry().embedded().port()).isEqualTo(81);
            assertThat(read.registry().properties()).containsEntry("name", "Tromsø");
        }
    }

    @Test
    void aPlanIsTheSameHoweverItIsSaved() throws IOException {
        for (Path file : savings(CYCLE)) {
            assertThat(PlanFile.read(file, Optional.empty()).plan().objects())
                    .extracting(AiredObject::getName)
                    .containsExactly("/Tromsø");
        }
    }

    @Test
    void aProblemPastALimitIsRefusedInAShortLine() throws IOException {
        Map.of(
                        "[".repeat(100_000), "nested over the limit of 100 levels",
                        PROBLEM.replace("2", "2".repeat(2_000)), "over the limit of 1,000 characters for a number",
                        PROBLEM.replace("2", "2e999999999"), "must be a whole number",
                        PROBLEM.replace("weight", "w".repeat(40_000)), "unknown field")
                .forEach((text, reason) -> {
                    Invocation solve = Invocation.of("solve", "broadcast", write("problem", text.getBytes(UTF_8)));
                    assertThat(solve.status()).isEqualTo(2);
                    assertThat(solve.err()).contains(reason).hasLineCount(1).hasSizeLessThan(1_100);
                });
    }

    @Test
    void aConfigurationPastALimitIsRefusedByLine() {
        StringBuilder doubling = new StringBuilder("a0: &a0 {x: 1}\n");
        for (int level = 1; level < 60; level++) {
            doubling.append("a%d: &a%<d {<<: [*a%d, *a%<d]}\n".formatted(level, level - 1));
        }
        Map.of(
                        doubling.toString(),
                        ":18: over the limit of 1,000,000 keys and values",
                        "areas: &loop {<<: *loop}",
                        ":1: not valid YAML (an alias needs a whole value",
                        "logs: " + "[".repeat(10_000),
                        ":1: nested over the limit of 40 levels",
                        "\ndata: " + "a".repeat(300_000),
                        ":2: the line is over the limit of 250,000 characters")
                .forEach((text, reason) -> assertThatThrownBy(
                                () -> Configuration.read(write("yaml", text.getBytes(UTF_8)), Map.of(), Map.of()))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(reason));
    }

    @Test
    void aFullHeapIsDescribedByItsRemedy() {
        assertThat(Logging.describe(new IllegalStateException("it failed", new OutOfMemoryError("Java heap space"))))
                .contains("ROUNDCAST_OPTS=-Xmx");
    }

    private List<Path> savings(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String member : List.of(text.substring(0, 20), text.substring(20))) {
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(member.getBytes(UTF_8));
            }
        }
        return List.of(
                write("marked", ("\uFEFF" + text.replace("\n", "\r\n\r\n").strip()).getBytes(UTF_8)),
                write("wide", text.getBytes(UTF_16)),
                write("legacy", text.getBytes(Charset.forName("windows-1252"))),
                write("packed", packed.toByteArray()));
    }

    private Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
