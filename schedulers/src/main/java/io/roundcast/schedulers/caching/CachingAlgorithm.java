package io.roundcast.schedulers.caching;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.BitSet;

/** The ways to place files, by name. Whatever the placement, requests are then routed as well as they can be. */
public enum CachingAlgorithm implements Algorithm {
    /** Our best plan; see {@link DefaultCaching}. */
    DEFAULT,
    /** Each cache by itself; see {@link MostPopular}. */
    MOST_POPULAR,
    /** Greedy, as if bandwidth had no limit; see {@link BandwidthBlind}. */
    BANDWIDTH_BLIND,
    /** The paper's reduction; see {@link FacilityLocation}. */
    FACILITY_LOCATION,
    /** The integer program; see {@link ExactCaching}. */
    EXACT;

    /**
     * Places files and routes requests. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for this algorithm
     */
    public CachingPlan solve(CachingProblem problem, long seed) {
        Network network = new Network(problem);
        Flow flow = new Flow(network, network.bandwidth);
        if (this == DEFAULT) {
            return CachingEvaluator.plan(label(), flow, DefaultCaching.improve(flow, network.bandwidth, seed));
        }
        long served = flow.place(place(network, network.bandwidth, seed)).served();
        return CachingEvaluator.plan(
                label(), flow, this == EXACT ? served : DualBound.inRequests(flow, network.bandwidth));
    }

    /** Bandwidth is in requests. */
    BitSet place(Network network, long[] bandwidth, long seed) {
        return switch (this) {
            case DEFAULT -> {
                Flow flow = new Flow(network, bandwidth);
                DefaultCaching.improve(flow, bandwidth, seed);
                yield flow.placement();
            }
            case MOST_POPULAR -> MostPopular.place(network);
            case BANDWIDTH_BLIND -> BandwidthBlind.place(network);
            case FACILITY_LOCATION -> FacilityLocation.place(network, bandwidth);
            case EXACT -> ExactCaching.place(network, bandwidth, seed);
        };
    }
}
