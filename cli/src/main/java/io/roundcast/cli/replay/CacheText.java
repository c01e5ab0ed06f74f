package io.roundcast.cli.replay;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;

/** The caches' part of a replay, as a table and as JSON. */
final class CacheText {
    static final List<String> HEADINGS = List.of("Placement", "Request hits", "Byte hits", "Backhaul", "Of it, fills");

    private CacheText() {}

    static String summary(CacheReplay.Result result) {
        return String.format(
                "%s with %s of %s in all, for %s of content, and %s.",
                Figures.count(result.scores().get(0).requests(), "request"),
                Figures.count(result.caches(), "cache"),
                Figures.bytes(result.storageBytes()),
                Figures.bytes(result.contentBytes()),
                Figures.count(result.reviews(), "review"));
    }

    static List<String> cells(CacheScore score) {
        return List.of(
                score.strategy(),
                Figures.percent(score.requestHitRatio()),
                Figures.percent(score.byteHitRatio()),
                Figures.bytes(score.backhaulBytes()),
                Figures.bytes(score.fillBytes()));
    }

    static void print(CacheReplay.Result result, PrintWriter out) {
        out.println(summary(result));
        TextTable<List<String>> table = new TextTable<List<String>>().text(HEADINGS.get(0), row -> row.get(0));
        IntStream.range(1, HEADINGS.size())
                .forEach(column -> table.figure(HEADINGS.get(column), row -> row.get(column)));
        table.print(result.scores().stream().map(CacheText::cells).toList(), Integer.MAX_VALUE, out);
    }

    static ObjectNode json(CacheReplay.Result result) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("caches", result.caches())
                .put("storageBytes", result.storageBytes())
                .put("contentBytes", result.contentBytes())
                .put("requests", result.scores().get(0).requests())
                .put("reviews", result.reviews());
        ObjectNode strategies = json.putObject("strategies");
        for (CacheScore score : result.scores()) {
            strategies
                    .putObject(score.strategy())
                    .put("requestHitRatio", score.requestHitRatio())
                    .put("byteHitRatio", score.byteHitRatio())
                    .put("backhaulBytes", score.backhaulBytes())
                    .put("fillBytes", score.fillBytes());
        }
        return json;
    }
}
