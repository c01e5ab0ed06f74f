package io.roundcast.connectors.flute;

import io.roundcast.connectors.raptorq.BlockEncoder;
import java.nio.ByteBuffer;

/**
 * How an object is cut into symbols, and these into source blocks. Both schemes share the symbols out as section 9.1 of RFC
 * 5052 does. Source symbols are counted from 0 through the whole object.
 *
 * @param mostBlockSymbols what No-Code announces, and from which its number of blocks follows
 * @param blocks what RaptorQ announces
 */
public record Blocking(Fec fec, long bytes, int symbolBytes, long mostBlockSymbols, int blocks) {
    /** Compact No-Code numbers blocks, and the symbols of a block, in 16 bits. */
    private static final int MOST_NUMBERED = 1 << 16;

    private static final int USUAL_BLOCK_SYMBOLS = 64;

    /** Longer RaptorQ blocks need less redundancy, and more heap to decode. The planner assumes this length too. */
    private static final int USUAL_RAPTORQ_BLOCK_SYMBOLS = 8192;

    private static final int MAX_RAPTORQ_BLOCKS = 255;
    private static final int ALIGNMENT = 4;

    public Blocking {
        if (bytes < 0 || symbolBytes < 1 || mostBlockSymbols < 1 || up(bytes, symbolBytes) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("an object cannot be cut in this way");
        }
    }

    /** For Compact No-Code. */
    public Blocking(long bytes, int symbolBytes, long mostBlockSymbols) {
        this(Fec.NO_CODE, bytes, symbolBytes, mostBlockSymbols, (int) up(up(bytes, symbolBytes), mostBlockSymbols));
    }

    public static Blocking of(long bytes, int symbolBytes) {
        return new Blocking(
                bytes, symbolBytes, Math.max(USUAL_BLOCK_SYMBOLS, up(up(bytes, symbolBytes), MOST_NUMBERED)));
    }

    /**
     * The cut for packets of up to so many bytes. Every RaptorQ symbol is as long as any other, so they are made as short as
     * their number allows. An empty file has no symbols to code.
     *
     * @throws IllegalArgumentException if the object is too large for the scheme
     */
    public static Blocking of(Fec fec, long bytes, int packetBytes) {
        if (fec == Fec.NO_CODE || bytes == 0) {
            return of(bytes, packetBytes);
        }
        long symbols = up(bytes, packetBytes & -ALIGNMENT);
        return raptorq(bytes, (int) (ALIGNMENT * up(up(bytes, symbols), ALIGNMENT)), (int)
                Math.min(MAX_RAPTORQ_BLOCKS, up(symbols, USUAL_RAPTORQ_BLOCK_SYMBOLS)));
    }

    private static Blocking raptorq(long bytes, int symbolBytes, int blocks) {
        long symbols = up(bytes, symbolBytes);
        long longest = up(symbols, blocks);
        if (blocks > symbols || longest > BlockEncoder.MAX_SOURCE_SYMBOLS) {
            throw new IllegalArgumentException("RaptorQ has no such blocks");
        }
        return new Blocking(Fec.RAPTORQ, bytes, symbolBytes, longest, blocks);
    }

    /**
     * Reads the FEC Object Transmission Information of an EXT_FTI, from behind its type and length.
     *
     * @throws IllegalArgumentException if it is malformed, or asks for RaptorQ's sub-blocks
     */
    static Blocking read(Fec fec, ByteBuffer info) {
        long first = info.getLong();
        if (fec == Fec.NO_CODE) {
            return new Blocking(first >>> 16, info.getChar(), Integer.toUnsignedLong(info.getInt()));
        }
        return withSchemeInfo(first >>> 24, (int) first & 0xffff, info.getInt());
    }

    /** With the four bytes that RaptorQ adds: the blocks, the sub-blocks and the alignment. */
    static Blocking withSchemeInfo(long bytes, int symbolBytes, int schemeInfo) {
        if ((schemeInfo >>> 8 & 0xffff) != 1) {
            throw new IllegalArgumentException("sub-blocks are not read");
        }
        return raptorq(bytes, symbolBytes, schemeInfo >>> 24);
    }

    /** Writes the 14 bytes that {@link #read} reads. */
    void write(ByteBuffer info) {
        if (fec == Fec.NO_CODE) {
            info.putLong(bytes << 16).putChar((char) symbolBytes).putInt((int) mostBlockSymbols);
        } else {
            info.putLong(bytes << 24 | symbolBytes).putInt(schemeInfo()).putChar((char) 0);
        }
    }

    int schemeInfo() {
        return blocks << 24 | 1 << 8 | ALIGNMENT;
    }

    public int symbols() {
        return (int) up(bytes, symbolBytes);
    }

    public long offsetOf(int symbol) {
        return (long) symbol * symbolBytes;
    }

    /** The object's bytes in a source symbol, which are fewer in the last. */
    public int lengthOf(int symbol) {
        return (int) Math.min(symbolBytes, bytes - offsetOf(symbol));
    }

    /**
     * The FEC Payload ID of the packet that is sent after so many others. No-Code goes round the source symbols. RaptorQ takes
     * the blocks in turn, so that loss falls on all alike, and goes on from the source symbols to new repair symbols.
     */
    public int payloadIdOf(long sent) {
        if (fec == Fec.RAPTORQ) {
            return (int) (sent % blocks) << fec.symbolBits | fec.symbolIdOf((int) (sent / blocks));
        }
        int symbol = (int) (sent % symbols());
        int small = symbols() / blocks;
        int large = symbols() % blocks;
        int block = symbol < large * (small + 1) ? symbol / (small + 1) : (symbol - large) / small;
        return block << fec.symbolBits | (symbol - startOf(block));
    }

    /** The bytes of that packet's symbol. */
    public int packetLengthOf(long sent) {
        return fec == Fec.RAPTORQ ? symbolBytes : lengthOf((int) (sent % symbols()));
    }

    /** The source symbol that a FEC Payload ID names; -1 for a repair symbol, and where the object has none such. */
    public int symbolOf(int payloadId) {
        int block = fec.blockOf(payloadId);
        int place = fec.symbolIdOf(payloadId);
        return block < blocks && place < symbolsOf(block) ? startOf(block) + place : -1;
    }

    /** A block's first source symbol. */
    public int startOf(int block) {
        return block * (symbols() / blocks) + Math.min(block, symbols() % blocks);
    }

    public int symbolsOf(int block) {
        return startOf(block + 1) - startOf(block);
    }

    private static long up(long dividend, long divisor) {
        if (divisor < 1) {
            throw new IllegalArgumentException("an object cannot be cut in this way");
        }
        return (dividend + divisor - 1) / divisor;
    }
}
