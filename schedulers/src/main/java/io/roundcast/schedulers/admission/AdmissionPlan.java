package io.roundcast.schedulers.admission;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The tasks to run.
 *
 * @param admitted ids in the problem's order, the running tasks among them
 * @param value the profit of the admitted tasks
 * @param bound a profit that provably no set within the overflow limit beats
 * @param safe whether the method keeps the overflow limit on every resource that the running tasks leave within it
 * @param sampleAverageBound a profit that the optimum is unlikely to beat; it rests on random draws and is no proof
 */
public record AdmissionPlan(
        String algorithm,
        List<String> admitted,
        double value,
        OptionalDouble bound,
        boolean safe,
        OptionalDouble sampleAverageBound) {
    public AdmissionPlan {
        admitted = List.copyOf(admitted);
    }

    /** Whether the plan is proven to be the best that keeps the limit. */
    public boolean optimal() {
        return safe && bound.isPresent() && bound.getAsDouble() <= value * (1 + 1e-9);
    }
}
