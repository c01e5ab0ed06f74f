package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.Algorithm;

/** The staging methods by name. */
public enum StagingAlgorithm implements Algorithm {
    /** Prices and annealing; see {@link DefaultStaging}. */
    DEFAULT,
    /** The paper's offline greedy; see {@link CentralizedStaging}. */
    CENTRALIZED,
    /** The paper's online greedy; see {@link DistributedStaging}. */
    DISTRIBUTED,
    /** The optimum of a small problem; see {@link ExactStaging}. */
    EXACT;

    /**
     * Assigns every item. The same problem and seed give the same plan.
     *
     * @throws NoRoomException if there is no assignment, or this method finds none
     * @throws io.roundcast.schedulers.InvalidProblemException if the problem is too large for {@link #EXACT}
     */
    public StagingPlan solve(StagingProblem problem, long seed) {
        Options options = Options.of(problem);
        Prices prices = new Prices(options);
        Occupation occupation = problem.occupation();
        Outcome outcome = switch (this) {
            case DEFAULT -> new Outcome(DefaultStaging.choose(options, prices, occupation, seed), prices.bound());
            case CENTRALIZED ->
                new Outcome(CentralizedStaging.fill(options, occupation).choice(), prices.bound());
            case DISTRIBUTED -> DistributedStaging.solve(options, seed, prices.bound());
            case EXACT -> ExactStaging.solve(options, prices, seed);
        };
        int leftOut = Options.leftOut(outcome.choice);
        if (leftOut != Options.NONE) {
            throw outcome.bound == Double.POSITIVE_INFINITY
                            || new Prices(options.forPacking()).bound() == Double.POSITIVE_INFINITY
                    ? NoRoomException.crowdedOut(problem, leftOut)
                    : NoRoomException.notFound(problem, leftOut, remedy());
        }
        double cost = options.costOf(outcome.choice);
        return new StagingPlan(
                label(), options.assignment(outcome.choice), cost, Math.min(cost, outcome.bound), outcome.refusals);
    }

    private String remedy() {
        return switch (this) {
            case DEFAULT -> "add capacity, or try another seed or the algorithm exact";
            case CENTRALIZED, DISTRIBUTED -> "let it stay at its source, or use the default algorithm";
            case EXACT -> "add capacity, or try another seed";
        };
    }
}
