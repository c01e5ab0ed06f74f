package io.roundcast.connectors.lines;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds a byte, looking at eight at a time: most of the time of reading a log goes into finding newlines and quotes. */
public final class ByteSearch {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private ByteSearch() {}

    /** The first place of an ASCII character from {@code start} on, or {@code end} if it is not there before that. */
    public static int find(byte[] bytes, int start, int end, char wanted) {
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            // A match becomes a zero byte, and the first zero byte is the first whose high bit the subtraction sets.
            long word = (long) WORDS.get(bytes, at) ^ (LOW_BITS * wanted);
            long zeros = (word - LOW_BITS) & ~word & HIGH_BITS;
            if (zeros != 0) {
                return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
            }
        }
        while (at < end && bytes[at] != wanted) {
            at++;
        }
        return at;
    }

    public static boolean isAscii(byte[] bytes, int start, int end) {
        long seen = 0;
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            seen |= (long) WORDS.get(bytes, at);
        }
        for (; at < end; at++) {
            seen |= bytes[at];
        }
        return (seen & HIGH_BITS) == 0;
    }
}
