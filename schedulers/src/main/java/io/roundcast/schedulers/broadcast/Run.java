package io.roundcast.schedulers.broadcast;

/**
 * Consecutive packets of one item in consecutive slots.
 *
 * @param item an index into the problem's items, or {@link #IDLE} for slots in which nothing airs
 */
public record Run(int item, int firstPacket, int count) {
    public static final int IDLE = -1;

    public Run {
        if (item < IDLE || firstPacket < 0 || count < 1) {
            throw new IllegalArgumentException("no such run: item " + item + ", " + count + " from " + firstPacket);
        }
    }
}
