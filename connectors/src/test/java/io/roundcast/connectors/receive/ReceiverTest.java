package io.roundcast.connectors.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.FileTable;
import io.roundcast.connectors.flute.Md5;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverTest {
    private static final Session SESSION = new Session(Profile.RFC_6726, 1);
    private static final int SYMBOL_BYTES = 4;

    @TempDir
    Path folder;

    private final List<ReceivedFile> files = new ArrayList<>();
    private Receiver receiver;
    private long now;

    @BeforeEach
    void start() {
        receiver = new Receiver(folder.resolve("in"), files::add);
    }

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void eachListenerWaitsForAllThatCameBeforeItTunedIn() {
        List<ByteBuffer> cycle = new ArrayList<>(packets(1, "/", "a page", "/b.css"));
        cycle.addAll(packets(2, "/other", "more"));
        cycle.addAll(packets(3, "/b.css", "css"));
        long[] waits = new long[cycle.size()];
        hear(cycle);
        for (int at = 0; at < waits.length; at++) {
            int listener = at;
            receiver.tuneIn("/", now, nanos -> waits[listener] = nanos);
            hear(List.of(cycle.get(at)));
        }
        receiver.tuneIn("/", now, nanos -> waits[0] = -1).cancel();
        hear(cycle);

        assertThat(waits).containsExactly(7, 7, 7, 7, 6, 5, 7);
        assertThat(files).hasSize(3);
    }

    @Test
    void packetsAreKeptUntilTheirTableComes() {
        List<ByteBuffer> packets = packets(1, "/a/?p=/1", "some text");
        hear(List.of(packets.get(3), packets.get(1), packets.get(2), packets.get(0)));

        assertThat(folder.resolve("in/a/index.html%3Fp=%2F1")).hasContent("some text");
    }

    @Test
    void aCorruptFileIsNotWrittenButCollectedAgain() {
        List<ByteBuffer> packets = packets(1, "/a", "good");
        hear(List.of(packets.get(0), packets(1, "/a", "evil").get(1)));
        assertThat(folder.resolve("in")).isEmptyDirectory();
        hear(packets);

        assertThat(files).extracting(ReceivedFile::fault).containsExactly("corrupt", null);
        assertThat(folder.resolve("in/a")).hasContent("good");
    }

    @Test
    void aToiThatIsUsedAgainBringsItsNewBytes() {
        hear(packets(1, "/a", "old"));
        hear(packets(1, "/a", "new"));

        assertThat(folder.resolve("in/a")).hasContent("new");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/../a",
                "/%2e%2e/a",
                "../a",
                "/..%2Fa",
                "/link/a",
                "link/a",
                "/file/a",
                "/folder",
                "/.profile",
                "/a%00"
            })
    void nothingIsWrittenOutsideTheFolderOrOverAClash(String name) throws IOException {
        Files.createSymbolicLink(folder.resolve("in/link"), folder);
        Files.writeString(folder.resolve("in/file"), "kept");
        Files.createDirectory(folder.resolve("in/folder"));
        hear(packets(1, name, "text"));

        assertThat(files).singleElement().matches(file -> file.fault() != null);
        try (Stream<Path> all = Files.walk(folder)) {
            assertThat(all.filter(Files::isRegularFile)).containsExactly(folder.resolve("in/file"));
        }
    }

    @Test
    void damagedPacketsAndHugeClaimsLeaveItWorking() {
        Random random = new Random(1);
        List<ByteBuffer> sound = packets(1, "/a", "some text");
        for (int round = 0; round < 5_000; round++) {
            ByteBuffer packet = sound.get(random.nextInt(sound.size()));
            byte[] bytes = new byte[packet.limit() - (round % 9 == 0 ? random.nextInt(30) : 0)];
            packet.get(0, bytes);
            bytes[random.nextInt(Math.min(bytes.length, round % 2 == 0 ? 40 : 400))] = (byte) random.nextInt();
            hear(List.of(ByteBuffer.wrap(bytes)));
        }
        for (int toi = 2; toi < 1500; toi++) {
            ByteBuffer packet = ByteBuffer.allocate(2000);
            SESSION.putFileHeader(packet, toi, Blocking.of(1L << 40, 1400), 0, 0);
            hear(List.of(packet.rewind()));
        }
        hear(packets(5000, "/b", "after"));

        assertThat(folder.resolve("in/b")).hasContent("after");
    }

    @Test
    void aFileThatCouldNeverBeWholeIsReportedOnceAndTakesNoDisk() {
        Blocking huge = Blocking.of(100L << 40, 60_000);
        ByteBuffer last = ByteBuffer.allocate(61_000);
        SESSION.putFileHeader(last, 1, huge, huge.symbols() - 1, 0);

        hear(List.of(packets(1, "/a", "text").get(0), last.rewind(), last));
        hear(packets(2, "/b", "after"));

        assertThat(files).extracting(ReceivedFile::fault).containsExactly("too-large", null);
    }

    private void hear(List<ByteBuffer> packets) {
        packets.forEach(packet -> receiver.accept(packet, ++now));
    }

    /** The table, and then the content. */
    private static List<ByteBuffer> packets(int toi, String name, String text, String... parts) {
        byte[] content = text.getBytes(UTF_8);
        MessageDigest digest = Md5.start();
        digest.update(content);
        Blocking blocking = Blocking.of(content.length, SYMBOL_BYTES);
        FileEntry entry = new FileEntry(
                toi,
                name,
                content.length,
                "text/plain",
                Md5.base64(digest),
                blocking,
                Arrays.stream(parts).map(FileEntry::keyOf).toList());
        byte[] xml = FileTable.write(SESSION.profile(), entry, Instant.EPOCH);
        ByteBuffer table = ByteBuffer.allocate(1500);
        SESSION.putTableHeader(table, toi, Blocking.of(xml.length, 1400), 0, 8);
        List<ByteBuffer> packets = new ArrayList<>(List.of(table.put(xml).flip()));
        for (int symbol = 0; symbol < blocking.symbols(); symbol++) {
            ByteBuffer packet = ByteBuffer.allocate(100);
            SESSION.putFileHeader(packet, toi, blocking, symbol, 4 * symbol);
            packets.add(packet.put(content, symbol * SYMBOL_BYTES, blocking.lengthOf(symbol))
                    .flip());
        }
        return packets;
    }
}
