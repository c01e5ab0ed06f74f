package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;

/** The contact schedulers by name. */
public enum ContactAlgorithm implements Algorithm {
    /** Our best plan; see {@link DefaultScheduler}. */
    DEFAULT,
    /** The paper's Algorithm 5; see {@link TwoPhaseScheduler}. */
    TWO_PHASE;

    /**
     * Plans transfers. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if this algorithm is for a special case or for small problems, and this is not one
     */
    public ContactPlan solve(ContactProblem problem, long seed) {
        Options options = Options.of(problem);
        double bound = UpperBound.of(options, DefaultScheduler.THOROUGH);
        return options.plan(label(), schedule(options, bound, DefaultScheduler.THOROUGH, seed), bound);
    }

    List<Booking> schedule(Options options, double bound, long steps, long seed) {
        return switch (this) {
            case DEFAULT -> DefaultScheduler.schedule(options, bound, steps, seed);
            case TWO_PHASE -> TwoPhaseScheduler.schedule(options);
        };
    }
}
