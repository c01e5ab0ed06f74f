package io.roundcast.connectors.raptorq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Symbols that lie one after the other in a buffer's remaining bytes, copied to and from arrays of words. */
final class SymbolBuffer {
    private static final int MAX_SYMBOL_BYTES = 65535;

    private final ByteBuffer bytes;
    private final int symbolBytes;

    /** The buffer's position, limit and byte order stay as they are. */
    SymbolBuffer(ByteBuffer buffer, int symbolBytes) {
        this.bytes = buffer.slice();
        this.symbolBytes = checkSymbolBytes(symbolBytes);
    }

    static int checkSymbolBytes(int symbolBytes) {
        if (symbolBytes < 1 || symbolBytes > MAX_SYMBOL_BYTES) {
            throw new IllegalArgumentException("a symbol has 1 to " + MAX_SYMBOL_BYTES + " bytes, not " + symbolBytes);
        }
        return symbolBytes;
    }

    /** Returns a symbol of zeros. */
    long[] newSymbol() {
        return new long[(symbolBytes + 7) / 8];
    }

    /** Overwrites the whole array. Bytes past the end of the symbol or of the buffer are zero. */
    void read(int index, long[] symbol) {
        int start = index * symbolBytes;
        int length = Math.min(symbolBytes, bytes.limit() - start);
        ByteBuffer view = bytes.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
        int wholeWords = length / 8;
        view.asLongBuffer().get(symbol, 0, wholeWords);
        Arrays.fill(symbol, wholeWords, symbol.length, 0);
        for (int i = 8 * wholeWords; i < length; i++) {
            symbol[wholeWords] |= (view.get(i) & 255L) << (8 * (i % 8));
        }
    }

    void write(int index, long[] symbol) {
        ByteBuffer view = bytes.slice(index * symbolBytes, symbolBytes).order(ByteOrder.LITTLE_ENDIAN);
        int wholeWords = symbolBytes / 8;
        view.asLongBuffer().put(symbol, 0, wholeWords);
        for (int i = 8 * wholeWords; i < symbolBytes; i++) {
            view.put(i, (byte) (symbol[wholeWords] >>> (8 * (i % 8))));
        }
    }
}
