package io.roundcast.connectors.transmit;

/**
 * Cuts each second of a slow channel into the same cells, each for one full packet, and one more for what is left.
 *
 * <p>Where one packet is a large share of a second, the mean comes near the limit only if whatever leaves the last second
 * is replaced at once, byte for byte. Filling the same cells to the brim in every second does that.
 */
final class Cells {
    /** With more packets in a second than this, the room that is too small for a packet does not matter. */
    private static final int MOST_CELLS = 80;

    /** Longer than the pacer's second, so that a cell that was late finds back to its time. */
    private static final double ROUND_NANOS = Pacer.WINDOW_NANOS + 2e6;

    private static final long MOST_LATE_NANOS = 50_000_000;
    private static final int LEAST_USEFUL_BYTES = 500;
    private static final int USUAL_MTU_BYTES = 1500;

    private final long bytesPerSecond;
    private final int fullCells;
    private final int cellBytes;
    private int next;
    private long nextAtNanos;
    private long leftBytes;

    Cells(long bytesPerSecond, int fullPacketBytes, long nowNanos) {
        this.bytesPerSecond = bytesPerSecond;
        fullCells = (int) (bytesPerSecond / fullPacketBytes);
        // What is too little for a table of its own is shared out as padding.
        cellBytes = bytesPerSecond % fullPacketBytes < LEAST_USEFUL_BYTES
                ? (int) Math.min(bytesPerSecond / fullCells, Math.max(fullPacketBytes, USUAL_MTU_BYTES))
                : fullPacketBytes;
        nextAtNanos = nowNanos;
    }

    static boolean suit(long bytesPerSecond, int fullPacketBytes) {
        return bytesPerSecond < (long) MOST_CELLS * fullPacketBytes;
    }

    /** Opens the next cell if its time has come and the second has room for it. */
    boolean open(long nowNanos, long roomBytes) {
        long bytes = next < fullCells ? cellBytes : bytesPerSecond - (long) fullCells * cellBytes;
        if (nowNanos - nextAtNanos < 0 || bytes > roomBytes) {
            return false;
        }
        leftBytes = bytes;
        next = (next + 1) % (fullCells + 1);
        nextAtNanos = nowNanos
                - Math.min(nowNanos - nextAtNanos, MOST_LATE_NANOS)
                + (long) (ROUND_NANOS * bytes / bytesPerSecond);
        return true;
    }

    long leftBytes() {
        return leftBytes;
    }

    void sent(int bytes) {
        leftBytes -= bytes;
    }

    /** Gives up what is left of the open cell. */
    void close() {
        leftBytes = 0;
    }

    long nanosUntilNext(long nowNanos) {
        return nextAtNanos - nowNanos;
    }
}
