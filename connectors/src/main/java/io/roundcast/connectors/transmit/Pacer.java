package io.roundcast.connectors.transmit;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Says how much may be sent. It remembers all that left in the last second, so that no second holds more than the rate,
 * and counts how far the mean has fallen short, which filler makes up.
 *
 * <p>Ask with a time from before the send, and tell with a time from after it: the limit then holds however long the
 * thread is held up between them.
 */
final class Pacer {
    private static final class Batch {
        final long endsAtNanos;
        long bytes;

        Batch(long endsAtNanos) {
            this.endsAtNanos = endsAtNanos;
        }
    }

    /** A little over a second, so that the limit survives some jitter on the way. */
    static final long WINDOW_NANOS = 1_004_000_000;

    private static final long BATCH_NANOS = 100_000;
    private static final double MEAN_SHARE = 0.992;

    /** Filler that made up for more would crowd out content a second later. */
    private static final double SHORTFALL_SECONDS = 0.02;

    /** After a stall, the rate within a second is at most this multiple, beyond one small burst. */
    private static final double CATCH_UP = 1.1;

    private static final double BURST_SECONDS = 0.005;
    private static final int BURST_PACKETS = 10;

    private final Deque<Batch> window = new ArrayDeque<>();
    private long windowBytes;
    private long bytesPerSecond;
    private int packetBytes;
    private double meanShare;
    private double burstBytes;
    private double shortfallBytes;
    private long atNanos;

    Pacer(long nowNanos) {
        atNanos = nowNanos;
    }

    /** Sets the rate, the size on the wire of a full packet, and the mean rate up to which filler is wanted. */
    void limit(long mostBytesPerSecond, int fullPacketBytes, double filledBytesPerSecond) {
        meanShare = Math.min(MEAN_SHARE, filledBytesPerSecond / mostBytesPerSecond);
        bytesPerSecond = mostBytesPerSecond;
        packetBytes = fullPacketBytes;
        burstBytes = Math.max(burstBytes, 2.0 * packetBytes);
    }

    void advanceTo(long nowNanos) {
        double earned = (nowNanos - atNanos) / 1e9 * bytesPerSecond;
        atNanos = nowNanos;
        burstBytes = Math.min(
                burstBytes + earned * CATCH_UP,
                Math.max(bytesPerSecond * BURST_SECONDS, (double) BURST_PACKETS * packetBytes));
        shortfallBytes = Math.min(
                shortfallBytes + earned * meanShare, Math.max(bytesPerSecond * SHORTFALL_SECONDS, 2.0 * packetBytes));
        while (!window.isEmpty() && window.getFirst().endsAtNanos - nowNanos <= 0) {
            windowBytes -= window.removeFirst().bytes;
        }
    }

    /** What the current second still has room for. */
    long roomBytes() {
        return bytesPerSecond - windowBytes;
    }

    boolean admits(int bytes) {
        return bytes <= roomBytes() && bytes <= burstBytes;
    }

    boolean wantsFiller() {
        return shortfallBytes > 0 && burstBytes >= packetBytes;
    }

    void sent(int bytes, long nowNanos) {
        Batch last = window.peekLast();
        if (last == null || last.endsAtNanos - nowNanos < WINDOW_NANOS) {
            last = new Batch(nowNanos + WINDOW_NANOS + BATCH_NANOS);
            window.addLast(last);
        }
        last.bytes += bytes;
        windowBytes += bytes;
        burstBytes = Math.max(0, burstBytes - bytes);
        shortfallBytes = Math.max(shortfallBytes - bytes, -2.0 * packetBytes);
    }

    /** How long until more may be sent than now. */
    long nanosUntilMore() {
        if (burstBytes < packetBytes) {
            return (long) ((packetBytes - burstBytes) / (bytesPerSecond * CATCH_UP) * 1e9);
        }
        return window.isEmpty() ? Long.MAX_VALUE : window.getFirst().endsAtNanos - atNanos;
    }
}
