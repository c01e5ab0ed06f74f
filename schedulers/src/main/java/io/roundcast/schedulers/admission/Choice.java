package io.roundcast.schedulers.admission;

import java.util.BitSet;

/** A set of tasks, and a profit that no solution of the program it came from beats. */
record Choice(BitSet tasks, double bound) {
    /** This choice among waiting tasks, together with the running ones. */
    Choice withRunning(Demands demands) {
        BitSet all = demands.running();
        double runningProfit = demands.profit(all);
        all.or(tasks);
        return new Choice(all, bound + runningProfit);
    }
}
