package io.roundcast.connectors.flute;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A packet as it was received.
 *
 * @param toi 0 for a file table
 * @param instance the FDT Instance ID of a table, and otherwise -1
 * @param blocking null where the packet has no EXT_FTI
 * @param symbols a view of the datagram: one symbol, or several in a row
 */
public record AlcPacket(
        long tsi, long toi, int instance, @Nullable Blocking blocking, int payloadId, ByteBuffer symbols) {
    static final int LCT_VERSION = 1;

    static final int EXT_FTI = 64;
    static final int EXT_FDT = 192;
    static final int FTI_WORDS = 4;

    private static final int FIRST_ONE_WORD_EXTENSION = 128;

    /** Empty for anything but a FLUTE packet with symbols of a known scheme. The datagram's position stays. */
    public static Optional<AlcPacket> read(ByteBuffer datagram) {
        try {
            return parse(datagram.slice());
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static Optional<AlcPacket> parse(ByteBuffer packet) {
        int first = packet.getInt(0);
        Fec fec = Fec.withId(first & 0xff);
        if (first >>> 28 != LCT_VERSION || fec == null) {
            return Optional.empty();
        }
        ByteBuffer header = packet.slice(0, 4 * (first >> 8 & 0xff));
        header.position(8 + 4 * (first >> 26 & 3));
        int halfWord = 2 * (first >> 20 & 1);
        long tsi = unsigned(header, 4 * (first >> 23 & 1) + halfWord);
        long toi = unsigned(header, 4 * (first >> 21 & 3) + halfWord);
        // Version 1 of FLUTE may put two times here, each announced by a flag.
        header.position(header.position() + 4 * Integer.bitCount(first >> 18 & 3));
        int instance = -1;
        Blocking blocking = null;
        while (header.hasRemaining()) {
            int at = header.position();
            int word = header.getInt();
            int type = word >>> 24;
            int words = type >= FIRST_ONE_WORD_EXTENSION ? 1 : word >> 16 & 0xff;
            if (words == 0) {
                return Optional.empty();
            } else if (type == EXT_FDT && toi == 0) {
                instance = word & FileTable.MOST_INSTANCE;
            } else if (type == EXT_FTI && words == FTI_WORDS) {
                blocking = Blocking.read(fec, header.position(at + 2));
            }
            header.position(at + 4 * words);
        }
        int payloadId = packet.position(header.limit()).getInt();
        return toi == 0 && instance < 0
                ? Optional.empty()
                : Optional.of(new AlcPacket(tsi, toi, instance, blocking, payloadId, packet.slice()));
    }

    private static long unsigned(ByteBuffer header, int bytes) {
        long value = 0;
        for (int at = 0; at < bytes; at++) {
            value = value << 8 | Byte.toUnsignedInt(header.get());
        }
        return value;
    }
}
