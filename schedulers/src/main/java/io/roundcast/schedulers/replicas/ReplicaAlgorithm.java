package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;

/** The ways to place replicas, by name. */
public enum ReplicaAlgorithm implements Algorithm {
    /** Our best layout; see {@link DefaultPlacement}. */
    DEFAULT,
    /** The paper's Algorithm 9; see {@link GreedySite}. */
    GREEDY_SITE,
    /** The paper's Algorithm 10; see {@link GreedyUser}. */
    GREEDY_USER,
    /** The paper's Algorithm 11; see {@link GreedyRequest}. */
    GREEDY_REQUEST,
    /** See {@link OnlineScheme#GRO}. */
    GRO,
    /** See {@link OnlineScheme#GRP}. */
    GRP,
    /** See {@link OnlineScheme#GSO}. */
    GSO,
    /** The integer program; see {@link ExactPlacement}. */
    EXACT;

    /** Solves a problem whose users ask {@linkplain Traffic#of once each}. */
    public ReplicaPlan solve(ReplicaProblem problem, long seed) {
        return solve(problem, Traffic.of(problem), seed);
    }

    /**
     * Places replicas. The same input and seed give the same plan.
     *
     * @throws InvalidProblemException if the traffic is not that of the problem's users, or {@link #EXACT} refuses
     */
    public ReplicaPlan solve(ReplicaProblem problem, Traffic traffic, long seed) {
        traffic.checkAgainst(problem);
        Market market = Market.of(problem);
        BitSet start = DefaultPlacement.start(problem, market);
        LowerBound bound = new LowerBound(market, new OpenSites(market, start).bill());
        return switch (this) {
            case DEFAULT -> offline(problem, DefaultPlacement.improve(market, start, bound, seed), bound.value());
            case GREEDY_SITE -> offline(problem, GreedySite.place(problem), bound.value());
            case GREEDY_USER -> offline(problem, GreedyUser.place(problem), bound.value());
            case GREEDY_REQUEST -> offline(problem, GreedyRequest.place(problem, traffic), bound.value());
            case GRO -> online(problem, OnlineRun.play(OnlineScheme.GRO, problem, traffic), bound.value());
            case GRP -> online(problem, OnlineRun.play(OnlineScheme.GRP, problem, traffic), bound.value());
            case GSO -> online(problem, OnlineRun.play(OnlineScheme.GSO, problem, traffic), bound.value());
            case EXACT -> offline(problem, ExactPlacement.place(market, start), Double.POSITIVE_INFINITY);
        };
    }

    private ReplicaPlan offline(ReplicaProblem problem, Layout layout, double bound) {
        Bill bill = ReplicaEvaluator.bill(problem, layout);
        return new ReplicaPlan(
                label(), layout, bill, OptionalDouble.of(Math.min(bound, bill.total())), Optional.empty());
    }

    private ReplicaPlan online(ReplicaProblem problem, OnlineRun run, double bound) {
        boolean allInReach = run.violations().requests() == 0
                && run.layout().assignment().size() == problem.users().size();
        return new ReplicaPlan(
                label(),
                run.layout(),
                run.bill(),
                allInReach ? OptionalDouble.of(Math.min(bound, run.bill().total())) : OptionalDouble.empty(),
                Optional.of(run.violations()));
    }
}
