package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.FileTable;
import io.roundcast.connectors.flute.Storage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Rebuilds file tables. Most packets repeat a known table, which is then not parsed again. */
final class Tables {
    /** A table's files, and the time after which all of it arrived. */
    record Heard(List<FileEntry> files, long sinceNanos) {}

    private record Key(long tsi, int instance) {}

    private static final class Known {
        final NoCodeAssembly assembly;
        byte[] xml = {};
        List<FileEntry> files = List.of();

        Known(Blocking blocking) {
            assembly = new NoCodeAssembly(blocking);
        }
    }

    private static final long MOST_BYTES = 32L << 20;
    private static final int BYTES_PER_TABLE = 1024;

    private final Shelf<Key, Known> known = new Shelf<>(MOST_BYTES, table -> {});

    /** The table that this packet completes, if any. */
    Optional<Heard> add(AlcPacket packet, long nowNanos) throws IOException {
        Blocking blocking = packet.blocking();
        if (blocking == null
                || blocking.fec() != Fec.NO_CODE
                || blocking.bytes() == 0
                || blocking.bytes() > Storage.MOST_HEAP_BYTES) {
            return Optional.empty();
        }
        Key key = new Key(packet.tsi(), packet.instance());
        Known table = known.get(key);
        if (table == null || !table.assembly.blocking().equals(blocking)) {
            table = new Known(blocking);
        }
        table.assembly.add(packet, nowNanos);
        known.put(key, table, BYTES_PER_TABLE + 8L * blocking.bytes() + table.assembly.weightBytes());
        if (!table.assembly.isReady()) {
            return Optional.empty();
        }
        // The bytes are compared, since a sender that has restarted may use an instance's number again.
        byte[] xml = new byte[(int) blocking.bytes()];
        table.assembly.storage().read(0, ByteBuffer.wrap(xml));
        if (!Arrays.equals(xml, table.xml)) {
            table.xml = xml;
            table.files = FileTable.read(xml);
        }
        return Optional.of(new Heard(table.files, table.assembly.oldestArrivalNanos()));
    }
}
