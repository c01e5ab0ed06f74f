package io.roundcast.schedulers.admission;

/** How much of one resource a task uses at a random moment, in the resource's unit. Tasks are taken as independent. */
public sealed interface Law permits Constant, Poisson, Exponential, Bernoulli, Samples {
    /** The share of a capacity that effective bandwidths may fill; see {@link #effectiveBandwidth}. */
    double USABLE_SHARE = 0.9;

    double mean();

    /** The greatest possible demand; infinite if there is none, and 0 if the law asks for nothing. */
    double peak();

    /**
     * The paper's β (6.8) in the resource's unit, with a tenth of the capacity as the paper's unit. It lies between the
     * mean and the peak. Tasks whose effective bandwidths add up to at most {@link #USABLE_SHARE} of the capacity keep
     * the overflow limit. It is computed from logarithms, and is positive infinity for too heavy a tail.
     */
    default double effectiveBandwidth(double overflow, double capacity) {
        Require.overflow(overflow);
        Require.amount("capacity", capacity);
        return Moments.effectiveBandwidth(this, overflow, capacity * (1 - USABLE_SHARE));
    }
}
