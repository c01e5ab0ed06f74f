package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.SplittableRandom;

/** The ways to choose helpers, by name. */
public enum HelperAlgorithm implements Algorithm {
    /** The optimum, fast; see {@link DefaultHelpers}. */
    DEFAULT,
    /** The optimum, one help at a time; see {@link GreedyHelpers}. */
    GREEDY,
    /** At random; see {@link UniformHelpers}. */
    UNIFORM,
    /** The most subscribed; see {@link TopPopular}. */
    TOP_POPULAR,
    /** Simulated devices under a {@link MetropolisRule} that knows the true shares. */
    METROPOLIS,
    /** Simulated devices under a {@link MetropolisRule}, each with its own {@link ShareEstimates}. */
    METROPOLIS_ESTIMATED,
    /** Simulated devices under a {@link PriorityRule}. */
    PRIORITY;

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
        SplittableRandom random = new SplittableRandom(seed);
        switch (this) {
            case DEFAULT -> DefaultHelpers.complete(assignment, new Quota(assignment));
            case GREEDY -> GreedyHelpers.complete(assignment);
            case UNIFORM -> UniformHelpers.complete(assignment, random);
            case TOP_POPULAR -> TopPopular.complete(assignment, random);
            case METROPOLIS -> new MeetingSimulator(assignment, random).runKnownShares();
            case METROPOLIS_ESTIMATED -> new MeetingSimulator(assignment, random).runEstimatedShares();
            case PRIORITY -> new MeetingSimulator(assignment, random).runPriorities();
        }
        return assignment;
    }

    /** The best bound that is known, given what this algorithm made of an empty assignment. */
    double bound(Assignment solved) {
        return this == DEFAULT || this == GREEDY ? HelperEvaluator.value(solved) : WaterFilling.bound(solved.crowd);
    }
}
