package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;

/** The ways to choose helpers, by name. */
public enum HelperAlgorithm implements Algorithm {
    /** The optimum, fast; see {@link DefaultHelpers}. */
    DEFAULT;

    /**
     * Chooses the channels that each device helps. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for this algorithm
     */
    public HelperPlan solve(HelperProblem problem, long seed) {
        Assignment assignment = complete(new Assignment(new Crowd(problem)), seed);
        return HelperEvaluator.plan(label(), assignment, bound(assignment));
    }

    /** Adds to an assignment whose helps are all pinned, and returns it. */
    Assignment complete(Assignment assignment, long seed) {
        DefaultHelpers.complete(assignment, new Quota(assignment));
        return assignment;
    }

    /** The best bound that is known, given what this algorithm made of an empty assignment. */
    double bound(Assignment solved) {
        return HelperEvaluator.value(solved);
    }
}
