package io.roundcast.schedulers.broadcast;

/** A run that repeats exactly: packet {@code firstPacket + i} airs at {@code offsetSlots + i + k * periodSlots}. */
public record PeriodicRun(int item, int firstPacket, int count, int periodSlots, int offsetSlots) {
    public PeriodicRun {
        if (item < 0 || firstPacket < 0 || count < 1 || offsetSlots < 0 || (long) offsetSlots + count > periodSlots) {
            throw new IllegalArgumentException("no such run: item " + item + ", " + count + " from " + firstPacket
                    + " at " + offsetSlots + " every " + periodSlots);
        }
    }
}
