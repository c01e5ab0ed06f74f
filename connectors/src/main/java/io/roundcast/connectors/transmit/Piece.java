package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Session;
import java.io.IOException;
import java.nio.ByteBuffer;

/** One symbol of an edition's table or content. */
record Piece(Edition edition, boolean isTable, int symbol) {
    /** The length of its packet with no padding, IP or UDP. */
    int bytes(Session session) {
        return (isTable ? session.tableHeaderBytes() : session.fileHeaderBytes())
                + blocking().lengthOf(symbol);
    }

    /** @throws IOException if the edition has just been withdrawn */
    ByteBuffer write(Session session, int paddingBytes, ByteBuffer packet) throws IOException {
        packet.clear();
        if (isTable) {
            session.putTableHeader(packet, edition.table().instance(), blocking(), symbol, paddingBytes);
        } else {
            session.putFileHeader(packet, edition.entry().toi(), blocking(), symbol, paddingBytes);
        }
        packet.limit(packet.position() + blocking().lengthOf(symbol));
        (isTable ? edition.table().xml() : edition.copy().storage())
                .read(blocking().offsetOf(symbol), packet);
        return packet.flip();
    }

    private Blocking blocking() {
        return isTable ? edition.table().blocking() : edition.blocking();
    }
}
