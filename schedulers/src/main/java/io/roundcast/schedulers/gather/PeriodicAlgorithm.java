package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.Algorithm;
import java.util.List;

/** The ways to fit every needed send into a short period, by name. Weights and deadlines play no part. */
public enum PeriodicAlgorithm implements Algorithm {
    /** Our shortest period; see {@link DefaultPeriodic}. */
    DEFAULT,
    /** The paper's Algorithm 14 in its best order, by depth and then degree; see {@link NodeBased}. */
    NODE_BASED,
    /** The same by degree and then depth. */
    NODE_BASED_DEGREE,
    /** The same in an order drawn from the seed. */
    NODE_BASED_RANDOM,
    /** The paper's Algorithm 15; see {@link Inductivity}. */
    INDUCTIVITY,
    /** The integer program; see {@link ExactPeriodic}. */
    EXACT;

    /**
     * Plans one period. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for this algorithm
     */
    public GatherPlan solve(GatherProblem problem, long seed) {
        Hops hops = Hops.periodic(problem);
        Inductivity inductivity = new Inductivity(hops);
        int[] start = DefaultPeriodic.start(hops, inductivity);
        CliqueBound bound = new CliqueBound(hops, inductivity, Hops.length(start));
        List<List<Send>> slots = hops.table(
                switch (this) {
                    case DEFAULT -> DefaultPeriodic.shorten(hops, start, bound.slots(), seed);
                    case NODE_BASED -> NodeBased.byDepth(hops);
                    case NODE_BASED_DEGREE -> NodeBased.byDegree(hops);
                    case NODE_BASED_RANDOM -> NodeBased.atRandom(hops, seed);
                    case INDUCTIVITY -> inductivity.colour();
                    case EXACT ->
                        ExactPeriodic.schedule(
                                hops, inductivity, bound, DefaultPeriodic.shorten(hops, start, bound.slots(), seed));
                });
        return new GatherPlan(label(), slots, slots.size(), this == EXACT ? slots.size() : bound.slots(), List.of());
    }
}
