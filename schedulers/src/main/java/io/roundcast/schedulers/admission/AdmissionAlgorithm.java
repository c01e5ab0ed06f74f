package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.Algorithm;
import java.util.BitSet;
import java.util.Comparator;
import java.util.OptionalDouble;

/** The admission methods by name. Under each, running tasks stay admitted. */
public enum AdmissionAlgorithm implements Algorithm {
    /** Tests the tail itself, taking tasks by falling profit. */
    DEFAULT;

    /** Whether the method keeps the overflow limit. */
    public boolean safe() {
        return true;
    }

    /** Chooses tasks. The same problem and seed give the same plan. */
    public AdmissionPlan solve(AdmissionProblem problem, long seed) {
        Demands demands = new Demands(problem);
        int[] order = demands.waiting()
                .boxed()
                .sorted(Comparator.comparingDouble(task -> -demands.profits[task]))
                .mapToInt(Integer::intValue)
                .toArray();
        BitSet tasks = Selection.of(demands, demands.running()).filled(order).tasks();
        return new AdmissionPlan(
                label(),
                demands.ids(tasks),
                demands.profit(tasks),
                OptionalDouble.empty(),
                safe(),
                OptionalDouble.empty());
    }
}
