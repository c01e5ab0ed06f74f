package io.roundcast.schedulers.broadcast;

import java.util.List;

/** A scheduler's result and what it achieves, over the items on air. */
record Schedule(Timeline timeline, List<PeriodicRun> periodicRuns, Evaluation evaluation) {
    static Schedule of(Demand demand, Timeline timeline) {
        return new Schedule(timeline, List.of(), CycleEvaluator.evaluate(demand, timeline));
    }

    static Schedule of(Demand demand, List<PeriodicRun> periodicRuns) {
        Timeline timeline = Timeline.of(periodicRuns);
        return new Schedule(timeline, periodicRuns, CycleEvaluator.evaluate(demand, timeline));
    }

    double value() {
        return evaluation.value();
    }
}
