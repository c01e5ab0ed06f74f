package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Evaluation;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The mean wait on a cycle, and the wait for each bundle, whichever evaluator found them. */
record Waits(double meanSlots, IntToDoubleFunction byBundle) {
    static Waits of(Evaluation lossless) {
        return new Waits(lossless.meanWaitSlots(), lossless::bundleWaitSlots);
    }

    static Waits of(double[] bundleSlots, BroadcastProblem problem) {
        double weight = problem.bundles().stream().mapToDouble(Bundle::weight).sum();
        return new Waits(
                IntStream.range(0, bundleSlots.length)
                        .mapToDouble(bundle -> problem.bundles().get(bundle).weight() / weight * bundleSlots[bundle])
                        .sum(),
                bundle -> bundleSlots[bundle]);
    }

    double slotsOf(int bundle) {
        return byBundle.applyAsDouble(bundle);
    }
}
