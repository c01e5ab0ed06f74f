package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogFilesTest {
    @TempDir
    Path folder;

    private final List<String> targets = new ArrayList<>();
    private final List<UnreadableLine> unreadable = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private long progressBytes;

    @Test
    void passesOverMarksBlankLinesAndPaddingAndTakesALastLineWithoutNewline() throws IOException {
        Path log = write(
                "a.log",
                "\uFEFF" + line("/1") + "\r\n\r\n \nnonsense\n" + "\0".repeat(300_000) + line("/2") + "\n"
                        + line("/3"));
        assertThat(read(log)).isEqualTo(new LogCounts(4, 3, 1));
        assertThat(targets).containsExactly("/1", "/2", "/3");
        assertThat(unreadable).singleElement().asString().startsWith(log + ":4: ");
        assertThat(progressBytes).isEqualTo(Files.size(log));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSameRequestsPlainOrPacked(String encoding) throws IOException {
        String table =
                "Requests, März\r\n\r\nURL;Time\r\n/café€;1741183651,5\r\n" + "x".repeat(300_000) + "\n/2;1741183652";
        byte[] bytes = table.getBytes(encoding);

        LogCounts counts =
                read(Files.write(folder.resolve("a.csv"), bytes), Files.write(folder.resolve("b"), gzip(bytes)));

        assertThat(counts).isEqualTo(new LogCounts(6, 4, 2));
        assertThat(targets).containsExactly("/café€", "/2", "/café€", "/2");
        assertThat(unreadable).extracting(UnreadableLine::line).containsExactly(5L, 5L);
        assertThat(notes).filteredOn(note -> note.contains("UTF-8")).hasSize(encoding.startsWith("windows") ? 2 : 0);
    }

    @Test
    void aFileWithoutAHeaderGoesByThatOfTheFileBefore() throws IOException {
        read(write("a", "time,url\n1741183651,/1"), write("b", "1741183651,/2"));

        assertThat(targets).containsExactly("/1", "/2");
    }

    @Test
    void aGzipBombIsRefused() throws IOException {
        Path log = Files.write(folder.resolve("a.gz"), gzip(line("/1") + "\n"));
        byte[] member = gzip("x".repeat(1 << 20));
        for (int mebibytes = 0; mebibytes < 200; mebibytes++) {
            Files.write(log, member, StandardOpenOption.APPEND);
        }

        assertThatThrownBy(() -> read(log))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("500 to 1");
    }

    @Test
    void aLongFileThatIsNoLogGetsOneMessageBeforeItsEnd() throws IOException {
        Path log = write("a.log", "x\n".repeat(100_001) + line("/1"));

        assertThatThrownBy(() -> read(log)).hasMessageContaining("--log-format");
        assertThat(unreadable).isEmpty();
    }

    @Test
    void aLineOverTheLimitIsReportedAndOneAtTheLimitIsRead() throws IOException {
        String longest = "/" + "x".repeat(LineReader.MAX_LINE_BYTES - line("/").length());
        Path log = write(
                "a.log",
                String.join(
                        "\r\n",
                        line(longest),
                        line(longest + "x"),
                        "y".repeat(1 << 20),
                        line("/2"),
                        "z".repeat(1 << 20)));
        assertThat(read(log)).isEqualTo(new LogCounts(5, 2, 3));
        assertThat(unreadable).extracting(UnreadableLine::line).containsExactly(2L, 3L, 5L);
        assertThat(unreadable).allMatch(line -> line.reason().contains("64 KiB"));
    }

    @Test
    void readsGzipOfSeveralMembersUnderAnyName() throws IOException {
        Path log = Files.write(folder.resolve("a.txt"), gzip(line("/1") + "\n"));
        Files.write(log, gzip(""), StandardOpenOption.APPEND);
        Files.write(log, gzip(line("/2") + "\n"), StandardOpenOption.APPEND);
        assertThat(read(log)).isEqualTo(new LogCounts(2, 2, 0));
        assertThat(progressBytes).isEqualTo(Files.size(log));
    }

    @Test
    void aCutGzipKeepsItsWholeLinesAndReportsTheCut() throws IOException {
        byte[] whole = gzip(
                IntStream.range(0, 1000).mapToObj(i -> line("/" + i) + "\n").collect(Collectors.joining()));
        LogCounts counts = read(Files.write(folder.resolve("a.gz"), Arrays.copyOf(whole, whole.length / 2)));
        assertThat(counts.requests()).isBetween(300L, 700L);
        assertThat(unreadable).singleElement().asString().contains(":" + (counts.requests() + 1) + ": the gzip");
    }

    @Test
    void textAppendedToAGzipIsReported() throws IOException {
        Path log = Files.write(folder.resolve("a.gz"), gzip(line("/1") + "\n"));
        Files.writeString(log, line("/2") + "\n", StandardOpenOption.APPEND);
        assertThat(read(log)).isEqualTo(new LogCounts(2, 1, 1));
    }

    @Test
    void aFileWithNoReadableLineGetsOneMessageWithAnExampleThatIsReadable() throws IOException {
        Path good = write("good.log", line("/1"));
        Path bad = write("bad.log", "secret one\nsecret two\n");
        assertThatThrownBy(() -> read(good, bad))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(bad + ": no readable line (line 1: ")
                .hasMessageNotContaining("secret")
                .satisfies(fault -> assertThat(
                                read(write("example.log", fault.getMessage().split("such as: ", 2)[1])))
                        .isEqualTo(new LogCounts(1, 1, 0)));
        assertThat(unreadable).isEmpty();
    }

    @Test
    void theRefusalNamesACompressionThatIsNotRead() throws IOException {
        Path log = write("a.log", "BZh91AY&SY");

        assertThatThrownBy(() -> read(log)).hasMessageContaining("bzcat");
    }

    @Test
    void anEmptyFileIsRefusedOnlyWhenThereIsNothingElse() throws IOException {
        Path empty = write("empty.log", "");
        assertThat(read(empty, write("a.log", line("/1")))).isEqualTo(new LogCounts(1, 1, 0));
        assertThatThrownBy(() -> read(empty))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("empty");
    }

    @Test
    void globsGiveTheOldestFileFirstAndEachFileOnce() throws IOException {
        Path live = writeAt("access.log", 30);
        Path second = writeAt("access.log.2.gz", 20);
        Path tenth = writeAt("access.log.10.gz", 20);
        Path dated = writeAt("access.log-old", 10);
        Files.createDirectory(folder.resolve("access.log.d"));
        assertThat(LogFiles.expand(List.of(folder + "/access.log*", "-", live.toString())))
                .containsExactly(dated.toString(), tenth.toString(), second.toString(), live.toString(), "-");
    }

    @Test
    void globsReachIntoFolders() throws IOException {
        Files.createDirectories(folder.resolve("a/b"));
        Path top = writeAt("x.log", 1);
        Path middle = writeAt("a/x.log", 2);
        Path deep = writeAt("a/b/x.log", 3);
        assertThat(LogFiles.expand(List.of(folder + "/*/x.log"))).containsExactly(middle.toString());
        assertThat(LogFiles.expand(List.of(folder + "/**/*.log")))
                .containsExactly(top.toString(), middle.toString(), deep.toString());
    }

    @Test
    void aNameMayHoldWildcardCharacters() throws IOException {
        write("site1.log", "");
        String name = write("site[1].log", "").toString();
        assertThat(LogFiles.expand(List.of(name))).containsExactly(name);
    }

    @Test
    void refusesNamesThatGiveNoFile() {
        for (String name : List.of(folder + "/none.log", folder.toString(), folder + "/*.log", folder + "/[a")) {
            assertThatThrownBy(() -> LogFiles.expand(List.of(name)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith(name + ": ");
        }
    }

    @Test
    void aSplitLineGoesOnInTheNextFileAndIsReportedIfItNeverEnds() throws IOException {
        String cri = "2025-03-05T14:07:32.5Z stdout ";
        String line = line("/1");
        int afterSpace = line.indexOf("/1");
        Path older = write("0.log.1", cri + "P " + line.substring(0, afterSpace) + "\n");
        Path newer = write("0.log", cri + "F " + line.substring(afterSpace) + "\n" + cri + "P 192\n");

        assertThat(read(older, newer)).isEqualTo(new LogCounts(2, 1, 1));
        assertThat(targets).containsExactly("/1");
        assertThat(unreadable).containsExactly(new UnreadableLine(newer.toString(), 2, SplitLines.NO_END));
    }

    @Test
    void aContainerThatHasLoggedNoRequestYetMayBeFollowed() throws IOException {
        Path log = write("0.log", "2025-03-05T14:07:32.5Z stdout F ready for start up\n");

        LogFiles.checkStart(log, null);

        assertThatThrownBy(() -> read(log)).hasMessageContaining("no readable line");
    }

    @Test
    void aResultThatCannotBeRightIsNamedOnceWithItsFile() throws IOException {
        String sizeless = "time,ip,url\n1741183651,192.0.2.1,/a\n";
        Path first = write("b.csv", sizeless);

        read(write("a.log", line("/1")), first, write("c.csv", sizeless));

        assertThat(notes).singleElement().asString().startsWith(first + ": warning: the field 'bytes'");
    }

    private LogCounts read(Path... logs) {
        return LogFiles.read(Stream.of(logs).map(Path::toString).toList(), LogOptions.DEFAULTS, new LogListener() {
            @Override
            public void request(Request request) {
                targets.add(request.getTarget());
            }

            @Override
            public void unreadable(UnreadableLine line) {
                unreadable.add(line);
            }

            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public void progress(long storedBytes) {
                progressBytes += storedBytes;
            }
        });
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path writeAt(String name, long seconds) throws IOException {
        return Files.setLastModifiedTime(write(name, ""), FileTime.fromMillis(seconds * 1000));
    }

    private static String line(String target) {
        return "192.0.2.1 - - [05/Mar/2025:14:07:31 +0000] \"GET " + target + " HTTP/1.1\" 200 10";
    }

    private static byte[] gzip(String text) throws IOException {
        return gzip(text.getBytes(UTF_8));
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
