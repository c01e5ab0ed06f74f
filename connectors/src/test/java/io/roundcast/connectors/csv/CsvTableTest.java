package io.roundcast.connectors.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static final Column NAME = Column.named("name");
    private static final Column LOAD = Column.named("meanLoad");
    private static final String PLAIN = "name,meanLoad\nTromsø,1.5\nKiruna,20\n";

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private List<String> rowsOf(byte[] bytes) throws IOException {
        TextFile file =
                TextFile.read(Files.write(folder.resolve("t.csv"), bytes).toString(), notes::add);
        return CsvTable.find(file, NAME::matches).orElseThrow().requiring(List.of(NAME, LOAD), "add it").rows().stream()
                .map(row -> row.get(NAME).required() + " " + row.get(LOAD).amount())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "name,meanLoad\r\nTromsø,1.5\r\n\r\n,\r\nKiruna,20",
                "name,meanLoad\rTromsø,1.5\rKiruna,20\r",
                "Loads, by station\n\nNAME;Mean load;\nTromsø;1,5;\nKiruna;20;\n",
                "Name,2030\nExported,2030-05-01\nname;meanLoad;\nTromsø;1,5\nKiruna;20",
                "sep=;\nname;\tmean_load\nTromsø;\t1.5\nKiruna;\t2e1\n",
                "meanLoad\tname\n1.5\tTromsø\n# a remark\nmeanLoad\tname\n20\t Kiruna \n",
                "\"name\", \"meanLoad\"\n\"Tromsø\", \"1,5\"\n\"Kiruna\", \"20\"\n"
            })
    void aTableReadsTheSameHoweverItIsLaidOut(String text) throws IOException {
        assertThat(rowsOf(text.getBytes(UTF_8))).containsExactly("Tromsø 1.5", "Kiruna 20.0");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true,0", "UTF-16LE,true,0", "UTF-16BE,true,0", "UTF-16LE,false,0", "windows-1252,false,1"})
    void everyEncodingIsReadAndAGuessIsNoted(String charset, boolean marked, int guesses) throws IOException {
        assertThat(rowsOf(((marked ? "\uFEFF" : "") + PLAIN).getBytes(Charset.forName(charset))))
                .containsExactly("Tromsø 1.5", "Kiruna 20.0");
        assertThat(notes).hasSize(guesses);
    }

    @Test
    @Timeout(10)
    void longLinesAndValuesAreReadOrRefusedAtOnce() throws IOException {
        String spaced = "a" + " ".repeat(240_000) + "b";
        assertThat(rowsOf(("name,meanLoad\n" + spaced + ",1").getBytes(UTF_8))).containsExactly(spaced + " 1.0");
        assertThatThrownBy(() -> rowsOf(("name,meanLoad\na," + "1".repeat(240_000) + "x").getBytes(UTF_8)))
                .hasMessageContaining(":2: meanLoad: expected at most 1000 characters");
        assertThatThrownBy(() -> rowsOf((PLAIN + ",".repeat(250_001)).getBytes(UTF_8)))
                .hasMessageContaining(":4: the line is over the limit");
        assertThatThrownBy(() -> rowsOf(("name" + ",a".repeat(20_000)).getBytes(UTF_8)))
                .hasMessageContaining("limit of 20000 columns");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "7,654,321.5|850,000|7654321.5|850000.0",
                "7.654.321,5|850.000|7654321.5|850000.0",
                "7 654 321,5|850,000|7654321.5|850.0",
                "7\u202F654|1'250.5|7654.0|1250.5",
                "76,54,321|2.125|7654321.0|2.125",
                "0,125|2,125|0.125|2.125"
            })
    void oneNumberShowsHowTheDoubtfulOnesAreWritten(String one, String other, String first, String second)
            throws IOException {
        assertThat(rowsOf(("name;meanLoad\na;" + one + "\nb;" + other).getBytes(UTF_8)))
                .containsExactly("a " + first, "b " + second);
    }

    @Test
    void anAddressInAnotherColumnShowsNoDecimalMark() throws IOException {
        assertThat(rowsOf("name,meanLoad\n10.100.200.123,1.500".getBytes(UTF_8)))
                .containsExactly("10.100.200.123 1.5");
    }

    @Test
    void aDeclaredSeparatorIsUsed() throws IOException {
        assertThat(rowsOf("sep=^\nname^meanLoad\na,b^2".getBytes(UTF_8))).containsExactly("a,b 2.0");
    }

    @Test
    void linesThatLookLikeRowsAreNotPassedOverInSilence() throws IOException {
        assertThat(rowsOf("a,1\nname,meanLoad\n# b,2\n# words\n\"c,3\nd\",4".getBytes(UTF_8)))
                .hasSize(1);
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).contains("line 1: passed over, above the header"),
                        note -> assertThat(note).contains("line 3: passed over as a comment"),
                        note -> assertThat(note).contains("line 5: a quoted value goes on"));
    }

    @Test
    void anAccentIsOneWithItsLetter() throws IOException {
        assertThat(rowsOf("name,meanLoad\nLulea\u030A,1".getBytes(UTF_8))).containsExactly("Lule\u00E5 1.0");
    }

    @Test
    void gzipIsReadUnlessItIsCutOff() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(PLAIN.getBytes(UTF_8));
        }
        assertThat(rowsOf(packed.toByteArray())).hasSize(2);
        assertThatThrownBy(() -> rowsOf(Arrays.copyOf(packed.toByteArray(), packed.size() - 9)))
                .hasMessageContaining("cut off");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title/name,meanLoad//a,-1|t.csv:4: meanLoad: expected a finite",
                "name,meanLoad/\"a/b\",1/c,NaN|t.csv:4: meanLoad: expected a finite",
                "name,meanLoad/a,1e999|t.csv:2: meanLoad: expected a finite",
                "name,meanLoad/a|t.csv:2: meanLoad: the value is missing",
                "name,meanLoad/a,1,5|t.csv:2: value 3 has no heading",
                "name;meanLoad/a;1,500|t.csv:2: meanLoad: '1,500' may have a thousands separator",
                "name;meanLoad/a;1.500/b;2,5/c;2.5|t.csv:2: meanLoad: '1.500' may have",
                "name;meanLoad/a;1,23,4|t.csv:2: meanLoad: expected a finite",
                "name;meanLoad/a;1.234,567.8|t.csv:2: meanLoad: expected a finite",
                "name,meanLoad/a,1/\"b,2/c,3|t.csv:3: a quoted value",
                "name,colour/a,red|t.csv:1: meanLoad: the column is missing",
                "name,meanLoad,Name/a,1,b|t.csv:1: Name: a second column"
            })
    void aRefusalNamesFileLineAndField(String lines, String message) {
        assertThatThrownBy(() -> rowsOf(lines.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-05-01T12:00:00Z",
                "2024-05-01T14:00:00.000+02:00",
                "2024-05-01 12:00",
                "2024/05/01-12:00:00",
                "1 May 2024 12:00:00.000",
                "01 May 2024 12:00:00.000000000 UTCG",
                "01-MAY-2024 12:00",
                "May 1, 2024 12:00 PM",
                "2024-122T12:00:00.000",
                "1,714,564,800,000",
                "1714564800",
                "1714564800.0",
                "1714564800000",
                "1714564800000000000",
                "+3600",
                "3600"
            })
    void everySpellingOfATimeGivesTheSameInstant(String text) {
        assertThat(new Field(new Place("t", 1), "time", text).time(Instant.parse("2024-05-01T11:00:00Z")))
                .isEqualTo("2024-05-01T12:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01/05/2024 12:00",
                "2024-02-30",
                "1 Mai 2024",
                "1 May 2024 13:00 PM",
                "45413.5",
                "1.71456E+09",
                "2024-05-01 12:00 CET"
            })
    void aTimeThatCouldBeMisreadIsRefused(String text) {
        assertThatThrownBy(() -> new Field(new Place("t", 1), "time", text).time(ZoneOffset.UTC))
                .hasMessageStartingWith("t:1: time: expected a time");
    }
}
