package io.roundcast.schedulers.broadcast;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The best of the periodic, flat and square-root cycles that meets the gap limits. */
final class DefaultScheduler {
    private DefaultScheduler() {}

    static Schedule schedule(Demand demand, Rates rates) {
        Schedule best = Stream.of(
                        Schedule.of(demand, PeriodicScheduler.schedule(demand, rates)),
                        Schedule.of(demand, FlatScheduler.schedule(demand)),
                        Schedule.of(demand, SquareRootScheduler.schedule(demand)))
                .filter(schedule -> schedule.evaluation().meets(demand.gapLimits))
                .min(Comparator.comparingDouble(Schedule::value))
                .orElseThrow();
        return new Schedule(best.timeline(), List.of(), best.evaluation());
    }
}
