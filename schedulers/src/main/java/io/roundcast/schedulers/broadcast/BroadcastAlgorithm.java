package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;

/** The broadcast schedulers by name. Only {@link #DEFAULT} and {@link #PERIODIC} promise to meet gap limits. */
public enum BroadcastAlgorithm implements Algorithm {
    /** Our best cycle; see {@link DefaultScheduler}. */
    DEFAULT,
    /** Each item once a cycle; see {@link FlatScheduler}. */
    FLAT,
    /** The square-root rule, blind to bundles; see {@link SquareRootScheduler}. */
    SQUARE_ROOT,
    /** The paper's Algorithm 1; see {@link RandomizedScheduler}. */
    RANDOMIZED,
    /** The paper's Algorithm 2; see {@link PowerOfTwoScheduler}. */
    POWER_OF_TWO,
    /** Our best perfectly periodic cycle; see {@link PeriodicScheduler}. */
    PERIODIC;

    /**
     * Plans a cycle. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if no cycle can hold the items, or this algorithm promises gap limits and {@link
     *     GapLimits#canBeMet} is false for the items that must air
     */
    public BroadcastPlan solve(BroadcastProblem problem, long seed) {
        Demand onAir = Demand.of(problem).onAir();
        if (onAir.items() == 0) {
            return new BroadcastPlan(label(), new Cycle(List.of()), List.of(), 0, 0);
        }
        if (this == DEFAULT || this == PERIODIC) {
            GapLimits.require(onAir);
        }
        Demand demand = GapLimits.overload(onAir) ? onAir.withoutGapLimits() : onAir;
        LowerBound bound = LowerBound.of(demand);
        Schedule schedule = schedule(demand, bound.rates(), seed);
        if (!schedule.evaluation().meets(demand.gapLimits)) {
            bound = LowerBound.of(demand.withoutGapLimits());
        }
        List<PeriodicRun> periodicRuns = schedule.periodicRuns().stream()
                .map(run -> new PeriodicRun(
                        demand.origins[run.item()],
                        run.firstPacket(),
                        run.count(),
                        run.periodSlots(),
                        run.offsetSlots()))
                .toList();
        return new BroadcastPlan(
                label(), schedule.timeline().toCycle(demand.origins), periodicRuns, schedule.value(), bound.value());
    }

    private Schedule schedule(Demand demand, Rates rates, long seed) {
        return switch (this) {
            case DEFAULT -> DefaultScheduler.schedule(demand, rates);
            case FLAT -> Schedule.of(demand, FlatScheduler.schedule(demand));
            case SQUARE_ROOT -> Schedule.of(demand, new SquareRootScheduler(demand).schedule());
            case RANDOMIZED -> Schedule.of(demand, RandomizedScheduler.schedule(demand, rates, seed));
            case POWER_OF_TWO -> Schedule.of(demand, PowerOfTwoScheduler.schedule(demand, rates));
            case PERIODIC -> Schedule.of(demand, PeriodicScheduler.schedule(demand, rates));
        };
    }
}
