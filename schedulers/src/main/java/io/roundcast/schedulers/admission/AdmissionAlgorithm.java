package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.Algorithm;
import java.util.BitSet;
import java.util.OptionalDouble;

/**
 * The admission methods by name. Under each, running tasks stay admitted. Those from {@link #D_TO_D} to {@link #RELAXED}
 * hold back or add whole units of capacity, as the paper does, so their answers depend on the unit of measure.
 */
public enum AdmissionAlgorithm implements Algorithm {
    /** Tests the tail itself; see {@link DefaultAdmission}. */
    DEFAULT,
    /** Means within the capacity times the overflow limit; see {@link Row#markov}. */
    MEAN,
    /** An effective bandwidth for each resource; see {@link Row#general}. */
    D_TO_D,
    /** One effective bandwidth for each task; see {@link ScalarAdmission}. */
    D_TO_1,
    /** The exact condition on resources with only Poisson demand; see {@link Row#poisson}. */
    POISSON,
    /** The simpler effective bandwidth of on-off demand; see {@link Row#bernoulli}. */
    BERNOULLI,
    /** {@link #D_TO_D} with more capacity than there is. Unsafe; see {@link Row#relaxed}. */
    RELAXED,
    /** {@link AdaptiveFixing} on effective bandwidths that suit any unit; see {@link Row#scaled}. */
    ADAPTIVE_FIXING,
    /** The best set for random draws of the demand. Unsafe; see {@link SampleAverage}. */
    SAMPLE_AVERAGE,
    /** The optimum of a small problem; see {@link ExactAdmission}. */
    EXACT;

    /** Whether the method keeps the overflow limit. */
    public boolean safe() {
        return this != RELAXED && this != SAMPLE_AVERAGE;
    }

    /**
     * Chooses tasks. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for {@link #EXACT} or {@link #SAMPLE_AVERAGE}
     */
    public AdmissionPlan solve(AdmissionProblem problem, long seed) {
        Demands demands = new Demands(problem);
        OptionalDouble none = OptionalDouble.empty();
        if (this == SAMPLE_AVERAGE) {
            Choice choice = SampleAverage.choose(demands, seed);
            return plan(demands, choice.tasks(), none, OptionalDouble.of(choice.bound()));
        }
        Choice choice = choose(demands, seed);
        double bound = Math.max(choice.bound(), demands.profit(choice.tasks()));
        return plan(demands, choice.tasks(), safe() ? OptionalDouble.of(bound) : none, none);
    }

    private Choice choose(Demands demands, long seed) {
        if (this == EXACT) {
            return ExactAdmission.choose(demands, seed);
        }
        double bound = UpperBound.of(demands);
        BitSet tasks = switch (this) {
            case MEAN -> AdaptiveFixing.admit(demands, Row::markov);
            case D_TO_D -> AdaptiveFixing.admit(demands, Row::general);
            case D_TO_1 -> ScalarAdmission.admit(demands);
            case POISSON -> AdaptiveFixing.admit(demands, Row::poisson);
            case BERNOULLI -> AdaptiveFixing.admit(demands, Row::bernoulli);
            case RELAXED -> AdaptiveFixing.admit(demands, Row::relaxed);
            case ADAPTIVE_FIXING -> AdaptiveFixing.admit(demands, Row::scaled);
            default -> DefaultAdmission.admit(demands, bound, seed);
        };
        return new Choice(tasks, bound);
    }

    private AdmissionPlan plan(Demands demands, BitSet tasks, OptionalDouble bound, OptionalDouble sampleAverageBound) {
        return new AdmissionPlan(label(), demands.ids(tasks), demands.profit(tasks), bound, safe(), sampleAverageBound);
    }
}
