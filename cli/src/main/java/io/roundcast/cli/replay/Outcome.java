package io.roundcast.cli.replay;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import java.util.List;
import java.util.Optional;

/**
 * One replay of a log.
 *
 * @param loss the share of packets that listeners lost
 * @param views the page views that were scored: all that came after the first plan
 * @param covered those that every strategy served
 * @param plans the reviews that ended in a new plan
 */
record Outcome(
        long bitsPerSecond,
        double loss,
        int burst,
        int views,
        int covered,
        int reviews,
        int plans,
        List<Score> scores) {
    double coverage() {
        return views == 0 ? 0 : (double) covered / views;
    }

    Optional<Score> of(BroadcastAlgorithm strategy) {
        return scores.stream().filter(score -> score.strategy() == strategy).findFirst();
    }
}
