package io.roundcast.connectors.flute;

/**
 * How an object is cut into symbols, and these into source blocks by section 9.1 of RFC 5052. Symbols are counted from 0
 * through the whole object.
 */
public record Blocking(long bytes, int symbolBytes, long mostBlockSymbols) {
    /** Compact No-Code numbers blocks, and the symbols of a block, in 16 bits. */
    private static final int MOST_NUMBERED = 1 << 16;

    private static final int USUAL_BLOCK_SYMBOLS = 64;

    public Blocking {
        if (bytes < 0 || symbolBytes < 1 || mostBlockSymbols < 1 || up(bytes, symbolBytes) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("an object cannot be cut in this way");
        }
    }

    public static Blocking of(long bytes, int symbolBytes) {
        return new Blocking(
                bytes, symbolBytes, Math.max(USUAL_BLOCK_SYMBOLS, up(up(bytes, symbolBytes), MOST_NUMBERED)));
    }

    public int symbols() {
        return (int) up(bytes, symbolBytes);
    }

    public long offsetOf(int symbol) {
        return (long) symbol * symbolBytes;
    }

    public int lengthOf(int symbol) {
        return (int) Math.min(symbolBytes, bytes - offsetOf(symbol));
    }

    /** The FEC Payload ID of a symbol: its block in the upper half, and its place in the block in the lower. */
    int payloadIdOf(int symbol) {
        int small = symbols() / blocks();
        int large = symbols() % blocks();
        int block = symbol < large * (small + 1) ? symbol / (small + 1) : (symbol - large) / small;
        return block << 16 | (symbol - startOf(block));
    }

    /** The symbol that a FEC Payload ID names; -1 if the object has none such. */
    public int symbolOf(int payloadId) {
        int block = payloadId >>> 16;
        int place = payloadId & 0xffff;
        return block < blocks() && place < startOf(block + 1) - startOf(block) ? startOf(block) + place : -1;
    }

    private int blocks() {
        return (int) up(symbols(), mostBlockSymbols);
    }

    private int startOf(int block) {
        return block * (symbols() / blocks()) + Math.min(block, symbols() % blocks());
    }

    private static long up(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
