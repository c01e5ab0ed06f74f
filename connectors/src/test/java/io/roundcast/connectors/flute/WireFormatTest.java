package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireFormatTest {
    @Test
    void theFirstBlocksAreOneSymbolLongerAsInRfc5052() {
        Blocking blocking = new Blocking(1001, 100, 4);

        assertThat(IntStream.range(0, 11).map(blocking::payloadIdOf))
                .containsExactly(0, 1, 2, 3, 0x10000, 0x10001, 0x10002, 0x10003, 0x20000, 0x20001, 0x20002);
        assertThat(blocking.symbolOf(0x20003)).isEqualTo(-1);
        assertThat(blocking.symbolOf(0x30000)).isEqualTo(-1);
        assertThat(blocking.lengthOf(10)).isEqualTo(1);
    }

    @Test
    void everySymbolOfAnyObjectHasAnIdOfItsOwn() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            Blocking blocking = Blocking.of((long) Math.pow(2, 37 * random.nextDouble()), 100 + random.nextInt(1400));
            int symbol = random.nextBoolean() ? blocking.symbols() - 1 : random.nextInt(blocking.symbols());
            assertThat(blocking.symbolOf(blocking.payloadIdOf(symbol))).isEqualTo(symbol);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rfc6726, 10a00900 00000000 00000007 00000000 c0212345 40040000 00000bb8 00000578 00000040 00000002",
        "3gpp, 10100800 00000000 00070000 c0112345 40040000 00000bb8 00000578 00000040 00000002"
    })
    void aTablesHeaderIsLaidOutAsTheRfcsSay(String profile, String words) {
        Session session = new Session(Profile.named(profile), 7);
        ByteBuffer header = ByteBuffer.allocate(session.tableHeaderBytes());
        session.putTableHeader(header, 0x12345, Blocking.of(3000, 1400), 2, 0);

        assertThat(HexFormat.of().formatHex(header.array())).isEqualTo(words.replace(" ", ""));
    }

    @Test
    void aNameIsTextInATable() {
        FileEntry entry = new FileEntry(
                5,
                "/a\"/><File TOI='1'&",
                9,
                "text/html; a=\"b\"",
                "bWQ1",
                Blocking.of(9, 1400),
                List.of(FileEntry.keyOf("a"), FileEntry.keyOf("b")));

        assertThat(FileTable.read(FileTable.write(Profile.THREE_GPP, entry, Instant.EPOCH)))
                .containsExactly(entry);
    }

    @Test
    void aTableWithADoctypeIsIgnored() {
        String table = "<FDT-Instance><File TOI='1' Content-Length='1' Content-Location='/a'/></FDT-Instance>";

        assertThat(FileTable.read(table.getBytes(UTF_8))).hasSize(1);
        assertThat(FileTable.read(("<!DOCTYPE a [<!ENTITY e 'b'>]>" + table).getBytes(UTF_8)))
                .isEmpty();
    }
}
