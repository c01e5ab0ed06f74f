package io.roundcast.perf.fuzz;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.FileTable;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.receive.ReceivedFile;
import io.roundcast.connectors.receive.Receiver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A receiver that hears a row of pieces. Each has a kind, a 16-bit length and its bytes: a datagram, or the XML of a file
 * table, which is put in a sound packet so that the fuzzer need not keep two lengths in step.
 */
final class FluteTarget implements Target {
    private static final Session SESSION = new Session(Profile.RFC_6726, 1);
    private static final byte DATAGRAM = 0;
    private static final byte TABLE = 1;
    private static final int PIECE_HEAD_BYTES = 3;

    private final Path scratch;
    private final Path inbox;

    FluteTarget() {
        try {
            scratch = Files.createTempDirectory("roundcast-fuzz");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        inbox = scratch.resolve("inbox");
    }

    @Override
    public void read(byte[] input) throws IOException {
        try (Receiver receiver = new Receiver(inbox, this::check)) {
            receiver.tuneIn("/", 0, nanos -> {});
            for (ByteBuffer rest = ByteBuffer.wrap(input); rest.remaining() > PIECE_HEAD_BYTES; ) {
                boolean table = (rest.get() & 1) == TABLE;
                int declared = rest.getChar();
                byte[] piece = new byte[Math.min(declared, rest.remaining())];
                rest.get(piece);
                receiver.accept(table ? tablePacket(piece) : ByteBuffer.wrap(piece), rest.position());
            }
        } finally {
            empty(inbox);
        }
    }

    @Override
    public List<byte[]> seeds(Path examples) {
        return List.of(
                seed("/", 9, Profile.RFC_6726, Fec.NO_CODE),
                seed("/a", 9, Profile.THREE_GPP, Fec.RAPTORQ),
                seed("news.example/a/b%20c?d=/", 0, Profile.THREE_GPP, Fec.NO_CODE));
    }

    @Override
    public void close() throws IOException {
        empty(scratch);
        Files.delete(scratch);
    }

    private void check(ReceivedFile received) {
        Path file = received.file();
        if (file != null && !file.normalize().startsWith(inbox)) {
            throw new AssertionError("a file was written outside the folder: " + file);
        }
    }

    private static ByteBuffer tablePacket(byte[] xml) {
        ByteBuffer packet = ByteBuffer.allocate(SESSION.tableHeaderBytes() + xml.length);
        SESSION.putTableHeader(packet, 1, Blocking.of(Math.max(1, xml.length), Character.MAX_VALUE), 0, 0);
        return packet.put(xml).flip();
    }

    private static byte[] seed(String name, int bytes, Profile profile, Fec fec) {
        Blocking blocking = Blocking.of(fec, bytes, 4);
        FileEntry entry = new FileEntry(
                5, name, bytes, "text/html", "", blocking, List.of(FileEntry.keyOf("/")), fec == Fec.RAPTORQ);
        byte[] xml = FileTable.write(profile, entry, Instant.EPOCH);
        ByteArrayOutputStream seed = new ByteArrayOutputStream();
        for (int symbol = 0; symbol < blocking.symbols(); symbol++) {
            ByteBuffer packet = ByteBuffer.allocate(SESSION.fileHeaderBytes() + blocking.packetLengthOf(symbol));
            SESSION.putFileHeader(packet, entry.toi(), blocking, symbol, 0);
            seed.writeBytes(piece(DATAGRAM, packet.array()));
        }
        seed.writeBytes(bytes == 0 ? piece(DATAGRAM, tablePacket(xml).array()) : new byte[0]);
        seed.writeBytes(piece(TABLE, xml));
        return seed.toByteArray();
    }

    private static byte[] piece(byte kind, byte[] bytes) {
        return ByteBuffer.allocate(PIECE_HEAD_BYTES + bytes.length)
                .put(kind)
                .putChar((char) bytes.length)
                .put(bytes)
                .array();
    }

    private static void empty(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
