package io.roundcast.connectors.receive;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.FileTable;
import io.roundcast.connectors.flute.Md5;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A receiver that is given RaptorQ symbols and gzip. */
class CodedReceptionTest {
    private static final Session SESSION = new Session(Profile.RFC_6726, 1);

    @TempDir
    Path folder;

    private final List<ReceivedFile> files = new ArrayList<>();
    private final Random random = new Random(1);
    private Receiver receiver;
    private long now;

    @BeforeEach
    void start() {
        receiver = new Receiver(folder, files::add);
    }

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void aFileOfSeveralBlocksComesFromRepairSymbolsThroughLossAndRepeats() {
        byte[] content = content(400_001);
        Blocking blocking = Blocking.of(Fec.RAPTORQ, content.length, 20);
        announce(content.length, md5(content), blocking, false);

        send(content, blocking, 50_000, 52_000, sent -> true);
        send(content, blocking, 50_000, 76_000, sent -> random.nextInt(10) > 0);

        assertThat(blocking.blocks()).isEqualTo(3);
        assertThat(folder.resolve("a")).hasBinaryContent(content);
    }

    @Test
    void aDamagedSymbolNeverYieldsAWrongFileAndTheFileIsCollectedAgain() {
        byte[] content = content(10_000);
        byte[] forged = content.clone();
        forged[77]++;
        Blocking blocking = Blocking.of(Fec.RAPTORQ, content.length, 1000);
        announce(content.length, md5(content), blocking, false);

        send(forged, blocking, 0, 1, sent -> true);
        send(content, blocking, 20, 31, sent -> true);
        assertThat(folder).isEmptyDirectory();
        send(content, blocking, 31, 45, sent -> true);

        assertThat(files).extracting(ReceivedFile::fault).containsExactly("corrupt", null);
        assertThat(folder.resolve("a")).hasBinaryContent(content);
    }

    @Test
    void aLaterListenerWaitsForEnoughSymbolsOfItsOwn() {
        byte[] content = content(10_000);
        Blocking blocking = Blocking.of(Fec.RAPTORQ, content.length, 1000);
        long[] waits = new long[2];
        receiver.tuneIn("/a", now, nanos -> waits[0] = nanos);
        send(content, blocking, 0, 6, sent -> true);
        receiver.tuneIn("/a", now, nanos -> waits[1] = nanos);
        announce(content.length, md5(content), blocking, false);
        send(content, blocking, 6, 30, sent -> true);

        assertThat(waits).containsExactly(11, 11);
    }

    @Test
    void gzipIsInflatedWhicheverDigestTheTableGives() throws IOException {
        byte[] content = new byte[100_000];
        byte[] gzip = gzip(content);
        Blocking blocking = Blocking.of(Fec.RAPTORQ, gzip.length, 100);

        for (byte[] digested : List.of(content, gzip)) {
            announce(content.length, md5(digested), blocking, true);
            send(gzip, blocking, 5, 12, sent -> true);
        }

        assertThat(files).extracting(ReceivedFile::fault).containsExactly(null, null);
        assertThat(folder.resolve("a")).hasBinaryContent(content);
    }

    @Test
    void nothingIsInflatedPastItsStatedLengthNorPastAGibibyte() throws IOException {
        byte[] bomb = gzip(new byte[10_000_000]);
        Blocking blocking = Blocking.of(Fec.RAPTORQ, bomb.length, 1400);

        for (long stated : new long[] {1_000, 2L << 30}) {
            announce(stated, "", blocking, true);
            send(bomb, blocking, 0, blocking.symbols(), sent -> true);
        }

        assertThat(files).extracting(ReceivedFile::fault).containsExactly("corrupt", "too-large");
        assertThat(folder).isEmptyDirectory();
    }

    private byte[] content(int bytes) {
        byte[] content = new byte[bytes];
        random.nextBytes(content);
        return content;
    }

    private void announce(long bytes, String md5, Blocking blocking, boolean gzip) {
        byte[] xml = FileTable.write(
                SESSION.profile(),
                new FileEntry(1, "/a", bytes, "text/plain", md5, blocking, List.of(), gzip),
                Instant.EPOCH);
        ByteBuffer packet = ByteBuffer.allocate(1500);
        SESSION.putTableHeader(packet, (int) now, Blocking.of(xml.length, 1400), 0, 0);
        receiver.accept(packet.put(xml).flip(), ++now);
    }

    private void send(byte[] content, Blocking blocking, long from, long to, LongPredicate arrives) {
        List<BlockEncoder> encoders = IntStream.range(0, blocking.blocks())
                .mapToObj(block -> {
                    int start = (int) blocking.offsetOf(blocking.startOf(block));
                    int end = (int) Math.min(content.length, blocking.offsetOf(blocking.startOf(block + 1)));
                    return BlockEncoder.of(ByteBuffer.wrap(content, start, end - start), blocking.symbolBytes());
                })
                .toList();
        byte[] symbol = new byte[blocking.symbolBytes()];
        for (long sent = from; sent < to; sent++) {
            int id = blocking.payloadIdOf(sent);
            encoders.get(Fec.RAPTORQ.blockOf(id)).symbol(Fec.RAPTORQ.symbolIdOf(id), symbol, 0);
            ByteBuffer packet = ByteBuffer.allocate(1500);
            SESSION.putFileHeader(packet, 1, blocking, sent, 0);
            if (arrives.test(sent)) {
                receiver.accept(packet.put(symbol).flip(), ++now);
            }
        }
    }

    private static String md5(byte[] content) {
        MessageDigest digest = Md5.start();
        digest.update(content);
        return Md5.base64(digest);
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(content);
        }
        return bytes.toByteArray();
    }
}
