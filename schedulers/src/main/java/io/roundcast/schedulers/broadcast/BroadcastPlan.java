package io.roundcast.schedulers.broadcast;

import java.util.List;

/**
 * An algorithm's answer.
 *
 * @param periodicRuns exactly the cycle again, if the algorithm is perfectly periodic; otherwise empty
 * @param value the mean wait in slots plus the mean cost per slot
 * @param bound a proven lower bound on the value of any cycle that meets the gap limits; if this cycle is a baseline's
 *     and breaks one, of any cycle at all
 */
public record BroadcastPlan(String algorithm, Cycle cycle, List<PeriodicRun> periodicRuns, double value, double bound) {
    public BroadcastPlan {
        periodicRuns = List.copyOf(periodicRuns);
    }
}
