package io.roundcast.schedulers.broadcast;

/** A cycle's length, and how often each item airs in it. */
final class Rounding {
    private final int cycleSlots;
    private final int[] repeats;
    private final boolean idles;
    private final double idealValue;

    Rounding(Demand demand, int cycleSlots, int[] repeats, boolean idles) {
        this.idles = idles;
        this.cycleSlots = cycleSlots;
        this.repeats = repeats;
        idealValue = demand.idealValue(cycleSlots, repeats);
    }

    int cycleSlots() {
        return cycleSlots;
    }

    int[] repeats() {
        return repeats;
    }

    /** Whether spare slots are meant to stay empty. */
    boolean idles() {
        return idles;
    }

    /** A floor on the value of any such cycle. */
    double idealValue() {
        return idealValue;
    }
}
