package io.roundcast.cli.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReadCommandTest {
    private static final String LINE = "192.0.2.1 - - [05/Mar/2025:14:07:00 +0100] \"-\" - -\n";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void printsOneLineOfJsonForEachRequest() throws IOException {
        String full = "a.example:80 ::1 - - [05/Mar/2025:14:07:01 +0000] \"GET /\\x22 HTTP/1.1\" 200 7 \"r\" \"u\"\n";
        assertThat(read(LINE + full, out)).isZero();
        assertThat(out.toString()).isEqualTo("""
                {"time":"2025-03-05T13:07:00Z","client":"192.0.2.1","method":null,"target":null,"status":null,\
                "bytes":null}
                {"time":"2025-03-05T14:07:01Z","client":"::1","method":"GET","target":"/\\\\x22","status":200,\
                "bytes":7,"referer":"r","userAgent":"u","host":"a.example"}
                """);
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void namesTheFirstUnreadableLinesAndCountsTheRest() throws IOException {
        assertThat(read(LINE + "nonsense\n".repeat(50) + LINE, out)).isZero();
        assertThat(out.toString().lines()).hasSize(2);
        assertThat(err.toString().lines())
                .filteredOn(line -> !line.contains("warning"))
                .hasSize(21)
                .first()
                .asString()
                .contains("a.log:2: no [time]");
        assertThat(err.toString().lines()).last().asString().contains("a.log:22: ", "29 more");
    }

    @Test
    void itsOutputIsALogThatReadsTheSame() throws IOException {
        read(
                LINE + "a.example ::1 - - [05/Mar/2025:14:07:01 +0000] \"PUT /\\x22?é HTTP/1.1\" 200 7 \"r\" \"a+b\"\n",
                out);
        StringWriter again = new StringWriter();

        read(out.toString(), again);

        assertThat(again.toString()).hasLineCount(2).isEqualTo(out.toString());
    }

    @Test
    void takesAFormatString() throws IOException {
        read("/a|1741183651", out, "--log-format", "$uri|$msec");

        assertThat(out.toString()).contains("2025-03-05T14:07:31Z", "\"/a\"");
    }

    @Test
    void warnsOfOneClientForAllUntilTheForwardedOneIsTaken() throws IOException {
        StringBuilder log = new StringBuilder();
        for (int visitor = 0; visitor < 50; visitor++) {
            log.append("10.0.0.1 - - [05/Mar/2025:14:07:01 +0000] \"GET / HTTP/1.1\" 200 7 \"-\" \"u\" \"192.0.2.")
                    .append(visitor)
                    .append("\"\n");
        }

        read(log.toString(), out, "--forwarded-for");
        assertThat(out.toString()).contains("\"client\":\"192.0.2.49\"").doesNotContain("10.0.0.1");
        assertThat(err.toString()).isEmpty();

        read(log.toString(), out);
        assertThat(err.toString()).hasLineCount(1).contains("a.log: warning: the field 'client'", "--forwarded-for");
    }

    @Test
    void stopsQuietlyWhenItsOutputCloses() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        assertThat(read(LINE.repeat(20_000) + "never reached\n", closed)).isZero();
        assertThat(err.toString()).isEmpty();
    }

    private int read(String log, Writer output, String... flags) throws IOException {
        return new CommandLine(new ReadCommand())
                .setOut(new PrintWriter(output))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(
                                Stream.of(flags),
                                Stream.of(Files.writeString(folder.resolve("a.log"), log)
                                        .toString()))
                        .toArray(String[]::new));
    }
}
