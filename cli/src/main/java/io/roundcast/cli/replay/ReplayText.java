package io.roundcast.cli.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.report.Figures;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.topology.carousel.Pins;
import java.util.List;

/** A replay as a table and as JSON. */
final class ReplayText {
    static final List<String> HEADINGS =
            List.of("Strategy", "Mean wait", "95th pct", "Longest gap", "Of flat", "Coverage");

    private static final String ROW = "%-13s %10s %10s %12s %8s %9s%n";

    private ReplayText() {}

    static String summary(Outcome outcome) {
        return String.format(
                "%s at %s%s, against %s from %s of earlier lines.",
                Figures.count(outcome.views(), "page view"),
                Pins.format(outcome.bitsPerSecond()),
                outcome.loss() == 0 ? "" : " with " + Figures.loss(outcome.loss(), outcome.burst()),
                Figures.count(outcome.plans(), "plan"),
                Figures.count(outcome.reviews(), "review"));
    }

    static List<String> cells(Outcome outcome, Score score) {
        double flat =
                outcome.of(BroadcastAlgorithm.FLAT).map(Score::meanWaitSeconds).orElse(0.0);
        boolean any = outcome.covered() > 0;
        return List.of(
                score.strategy().label(),
                any ? Figures.seconds(score.meanWaitSeconds()) : "-",
                any ? Figures.seconds(score.p95WaitSeconds()) : "-",
                Figures.seconds(score.longestGapSeconds()),
                Figures.ratio(score.meanWaitSeconds(), flat),
                Figures.percent(outcome.coverage()));
    }

    static String table(Outcome outcome) {
        StringBuilder table = new StringBuilder(String.format("%s%n%n", summary(outcome)));
        table.append(String.format(ROW, HEADINGS.toArray()));
        outcome.scores()
                .forEach(score ->
                        table.append(String.format(ROW, cells(outcome, score).toArray())));
        return table.append(
                        String.format("%nThe waits are those of the covered views: all that they fetched was on air."))
                .toString();
    }

    static ObjectNode json(Outcome outcome, List<Outcome> byRate, List<Outcome> byLoss) {
        ObjectNode json = json(outcome);
        if (byRate.size() > 1) {
            ArrayNode rates = json.putArray("byBitrate");
            byRate.forEach(other -> rates.add(json(other)));
        }
        if (byLoss.size() > 1) {
            ArrayNode losses = json.putArray("byLoss");
            byLoss.forEach(other -> losses.add(json(other)));
        }
        return json;
    }

    private static ObjectNode json(Outcome outcome) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("bitsPerSecond", outcome.bitsPerSecond())
                .put("loss", outcome.loss())
                .put("pageViews", outcome.views())
                .put("reviews", outcome.reviews())
                .put("plans", outcome.plans());
        ObjectNode strategies = json.putObject("strategies");
        for (Score score : outcome.scores()) {
            strategies
                    .putObject(score.strategy().label())
                    .put("meanWaitSeconds", score.meanWaitSeconds())
                    .put("p95WaitSeconds", score.p95WaitSeconds())
                    .put("longestGapSeconds", score.longestGapSeconds())
                    .put("worstGapRatio", score.worstGapRatio())
                    .put("coverage", outcome.coverage());
        }
        return json;
    }
}
