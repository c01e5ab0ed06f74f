package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Session;
import java.io.IOException;
import java.nio.ByteBuffer;

/** One symbol of an edition's table or content: that which follows so many others. */
record Piece(Edition edition, boolean isTable, long sent) {
    /** The length of its packet with no padding, IP or UDP. */
    int bytes(Session session) {
        return (isTable ? session.tableHeaderBytes() : session.fileHeaderBytes())
                + blocking().packetLengthOf(sent);
    }

    /** @throws IOException if the edition has just been withdrawn */
    ByteBuffer write(Session session, int paddingBytes, ByteBuffer packet) throws IOException {
        packet.clear();
        if (isTable) {
            session.putTableHeader(packet, edition.table().instance(), blocking(), (int) sent, paddingBytes);
        } else {
            session.putFileHeader(packet, edition.entry().toi(), blocking(), sent, paddingBytes);
        }
        packet.limit(packet.position() + blocking().packetLengthOf(sent));
        (isTable ? edition.table().xml() : edition.symbols()).read(sent, packet);
        return packet.flip();
    }

    private Blocking blocking() {
        return isTable ? edition.table().blocking() : edition.blocking();
    }
}
