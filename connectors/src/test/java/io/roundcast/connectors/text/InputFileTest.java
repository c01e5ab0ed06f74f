package io.roundcast.connectors.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputFileTest {
    private static final String TEXT = "Tromsø\n\nKiruna €\n";

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-16BE,false", "windows-1252,false"})
    void textIsTheSameInEveryEncodingLineEndAndPacking(String charset, boolean marked) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            byte[] once = ((marked ? "\uFEFF" : "") + TEXT.repeat(2000).replace("\n", lineEnd))
                    .getBytes(Charset.forName(charset));
            assertThat(read(once)).isEqualTo(TEXT.repeat(2000));
            assertThat(read(gzip(once, once))).isEqualTo(TEXT.repeat(4000));
        }
        assertThat(notes).hasSize(charset.startsWith("UTF") ? 0 : 6);
    }

    @Test
    void oneStrayByteLeavesTheRestAsUtf8AndItsLineIsNamed() throws IOException {
        byte[] bytes = "ø\n?\nø".getBytes(UTF_8);
        bytes[3] = (byte) 0xE9;

        assertThat(read(bytes)).isEqualTo("ø\né\nø");
        assertThat(notes).singleElement().asString().contains("not UTF-8 at line 2");
    }

    @Test
    void whatIsNotTextIsRefusedByItsCause() {
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 20, 0})).hasMessageContaining("not text");
        assertThatThrownBy(() -> read(Arrays.copyOf("ab".getBytes(UTF_16LE), 3)))
                .hasMessageContaining("UTF-16");
        assertThatThrownBy(() -> read(Arrays.copyOf(gzip(new byte[] {'a'}), 15)))
                .hasMessageContaining("gzip");
    }

    @Test
    void theLimitCountsUnpackedBytes() throws IOException {
        byte[] mebibyte = " ".repeat(1 << 20).getBytes(UTF_8);

        assertThat(read(gzip(mebibyte))).hasSize(1 << 20);
        assertThatThrownBy(() -> read(gzip(mebibyte, new byte[] {' '})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("over the limit of 1 MiB");
    }

    @Test
    void anyNumberOfEmptyGzipMembersIsPassedOver() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        Collections.nCopies(50_000, gzip(new byte[0])).forEach(members::writeBytes);
        members.writeBytes(gzip(TEXT.getBytes(UTF_8)));

        assertThat(read(members.toByteArray())).isEqualTo(TEXT);
    }

    @Test
    @Timeout(10)
    void aLineFromAPipeIsGivenBeforeTheNextHasCome() throws IOException {
        InputStream original = System.in;
        try (PipedOutputStream pipe = new PipedOutputStream()) {
            System.setIn(new PipedInputStream(pipe));
            pipe.write("\uFEFF[1]\r\n".getBytes(UTF_16LE));
            JsonLines lines = new JsonLines(new InputFile("-"), notes::add);

            assertThat(lines.next()).isTrue();
            assertThat(lines.value()).hasToString("[1]");
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void aBadJsonLineCostsOnlyItself() throws IOException {
        String text = String.join(
                "\n", quoted(1_000_000), " ", quoted(4_000_000), "[".repeat(101), "9".repeat(1001), "{", "7");
        List<String> outcomes = new ArrayList<>();
        try (JsonLines lines = new JsonLines(file(text.getBytes(UTF_8)), notes::add)) {
            while (lines.next()) {
                try {
                    outcomes.add(
                            lines.number() + " read " + lines.value().asText().length());
                } catch (BadInputException bad) {
                    outcomes.add(lines.number() + " " + bad.getMessage().substring(0, 18));
                }
            }
        }
        assertThat(outcomes)
                .containsExactly(
                        "1 read 1000000",
                        "3 the line is over t",
                        "4 the JSON is nested",
                        "5 a value is over th",
                        "6 not JSON; write on",
                        "7 read 1");
    }

    private static String quoted(int chars) {
        return '"' + "a".repeat(chars) + '"';
    }

    private String read(byte[] bytes) throws IOException {
        StringWriter text = new StringWriter();
        try (Reader reader = file(bytes).whole(1, notes::add)) {
            reader.transferTo(text);
        }
        return text.toString();
    }

    private InputFile file(byte[] bytes) throws IOException {
        return new InputFile(Files.write(folder.resolve("input.txt"), bytes).toString());
    }

    private static byte[] gzip(byte[]... members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (byte[] member : members) {
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(member);
            }
        }
        return packed.toByteArray();
    }
}
