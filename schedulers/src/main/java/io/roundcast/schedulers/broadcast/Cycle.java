package io.roundcast.schedulers.broadcast;

import java.util.List;

/** What airs, in order, before it all repeats. It is empty when nothing needs to air. */
public record Cycle(List<Run> runs) {
    public static final int MOST_SLOTS = 1 << 24;

    public Cycle {
        runs = List.copyOf(runs);
        if (runs.stream().mapToLong(Run::count).sum() > MOST_SLOTS) {
            throw new IllegalArgumentException("a cycle holds at most " + MOST_SLOTS + " slots");
        }
    }

    /** The cycle's length, counted anew on each call. */
    public int slots() {
        return runs.stream().mapToInt(Run::count).sum();
    }
}
