package io.roundcast.connectors.flute;

import java.nio.ByteBuffer;

/** One FLUTE session, which writes the headers of its packets. Every packet carries EXT_FTI. */
public record Session(Profile profile, long tsi) {
    /** The most padding that LCT's header length leaves room for. */
    private static final int MOST_PADDING_BYTES = 960;

    public Session {
        if (tsi < 0 || tsi > profile.mostIdentifier()) {
            throw new IllegalArgumentException("this profile's TSI is from 0 to " + profile.mostIdentifier());
        }
    }

    /** Writes all but the symbol of the packet of a file that follows {@code sent} others, with an EXT_NOP of up to {@code paddingBytes}. */
    public void putFileHeader(ByteBuffer packet, long toi, Blocking blocking, long sent, int paddingBytes) {
        putStart(packet, blocking.fec(), toi, fileHeaderBytes() / 4 - 1 + wordsOf(paddingBytes));
        putEnd(packet, blocking, sent, wordsOf(paddingBytes));
    }

    /** The same for a file table. */
    public void putTableHeader(ByteBuffer packet, int instance, Blocking blocking, int symbol, int paddingBytes) {
        putStart(packet, blocking.fec(), 0, tableHeaderBytes() / 4 - 1 + wordsOf(paddingBytes));
        packet.putInt(AlcPacket.EXT_FDT << 24 | profile.version << 20 | instance);
        putEnd(packet, blocking, symbol, wordsOf(paddingBytes));
    }

    /** The length of a file's packet without its symbol and padding: LCT's header and the FEC Payload ID. */
    public int fileHeaderBytes() {
        return 8 + 2 * profile.identifierBytes + 4 * AlcPacket.FTI_WORDS + 4;
    }

    public int tableHeaderBytes() {
        return fileHeaderBytes() + 4;
    }

    private static int wordsOf(int paddingBytes) {
        return Math.min(paddingBytes, MOST_PADDING_BYTES) / 4;
    }

    private void putStart(ByteBuffer packet, Fec fec, long toi, int lctWords) {
        boolean halfWords = profile.identifierBytes == 2;
        packet.put((byte) (AlcPacket.LCT_VERSION << 4))
                .put((byte) (halfWords ? 0x10 : 0xa0))
                .put((byte) lctWords)
                .put((byte) fec.encodingId)
                .putInt(0);
        if (halfWords) {
            packet.putShort((short) tsi).putShort((short) toi);
        } else {
            packet.putInt((int) tsi).putInt((int) toi);
        }
    }

    private static void putEnd(ByteBuffer packet, Blocking blocking, long sent, int paddingWords) {
        blocking.write(packet.put((byte) AlcPacket.EXT_FTI).put((byte) AlcPacket.FTI_WORDS));
        // Padding is the last extension, because some receivers lose their place after one that they skip.
        for (int word = 0; word < paddingWords; word++) {
            packet.putInt(word == 0 ? paddingWords << 16 : 0);
        }
        packet.putInt(blocking.payloadIdOf(sent));
    }
}
