package io.roundcast.connectors.transmit;

/** The times of a plan's slots, counted from one origin so that no error adds up. */
final class SlotClock {
    private long originNanos;
    private double slotNanos = 1;
    private long slots;

    SlotClock(long nowNanos) {
        originNanos = nowNanos;
    }

    /** How long ago the next slot began; negative before then. */
    long lagNanos(long nowNanos) {
        return nowNanos - originNanos - Math.round(slots * slotNanos);
    }

    double slotNanos() {
        return slotNanos;
    }

    void pass(long passedSlots) {
        slots += passedSlots;
    }

    void delay(long nanos) {
        originNanos += nanos;
    }

    /** Moves to the nearest slot of a plan that took effect so long ago, and returns that slot's number. */
    long align(double slotSeconds, double ageNanos, long nowNanos) {
        long lag = lagNanos(nowNanos);
        slotNanos = slotSeconds * 1e9;
        long slot = Math.max(0, Math.round((ageNanos - lag) / slotNanos));
        originNanos = nowNanos + Math.round(slot * slotNanos - ageNanos);
        slots = 0;
        return slot;
    }
}
