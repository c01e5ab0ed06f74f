package io.roundcast.cli.replay;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import java.util.List;

/**
 * What one strategy gave the covered page views.
 *
 * @param sortedWaitSeconds their waits, the shortest first
 * @param worstGapRatio the most that a gap came to, over the longest period that a plan gave its object meanwhile
 */
record Score(
        BroadcastAlgorithm strategy, List<Double> sortedWaitSeconds, double longestGapSeconds, double worstGapRatio) {
    double meanWaitSeconds() {
        return sortedWaitSeconds.stream().mapToDouble(wait -> wait).average().orElse(0);
    }

    double p95WaitSeconds() {
        return quantile(0.95);
    }

    /** The least wait that this share of the views did not pass. */
    double quantile(double share) {
        int rank = (int) Math.ceil(share * sortedWaitSeconds.size());
        return sortedWaitSeconds.isEmpty() ? 0 : sortedWaitSeconds.get(Math.max(0, rank - 1));
    }
}
