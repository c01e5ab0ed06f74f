package io.roundcast.connectors.flute;

import org.jspecify.annotations.Nullable;

/** A scheme of forward error correction, as packets name it. */
public enum Fec {
    /** Compact No-Code, RFC 5445: the source symbols alone. */
    NO_CODE(0, 16),
    /** RFC 6330: any symbols of a block will do, once there are about as many as it has source symbols. */
    RAPTORQ(6, 24);

    final int encodingId;

    /** The low bits of the FEC Payload ID, which number the symbol; the others number its block. */
    final int symbolBits;

    Fec(int encodingId, int symbolBits) {
        this.encodingId = encodingId;
        this.symbolBits = symbolBits;
    }

    static @Nullable Fec withId(int encodingId) {
        return encodingId == NO_CODE.encodingId ? NO_CODE : encodingId == RAPTORQ.encodingId ? RAPTORQ : null;
    }

    public int blockOf(int payloadId) {
        return payloadId >>> symbolBits;
    }

    public int symbolIdOf(int payloadId) {
        return payloadId & ((1 << symbolBits) - 1);
    }
}
