package io.roundcast.cli.replay;

import io.roundcast.cli.offline.SiteFlags;
import io.roundcast.cli.report.Figures;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.Pins;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A replay as one HTML page that needs nothing else. */
final class ReplayReport {
    private static final int CURVE_POINTS = 200;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private final List<String> logs;
    private final Area area;
    private final Outcome outcome;
    private final List<Outcome> byRate;
    private final List<Outcome> byLoss;
    private final boolean estimated;
    private final CacheReplay.Result caches;

    ReplayReport(
            List<String> logs,
            Area area,
            Outcome outcome,
            List<Outcome> byRate,
            List<Outcome> byLoss,
            boolean estimated,
            CacheReplay.Result caches) {
        this.byLoss = byLoss;
        this.estimated = estimated;
        this.caches = caches;
        this.logs = logs;
        this.area = area;
        this.outcome = outcome;
        this.byRate = byRate;
    }

    String html() throws IOException {
        Map<String, String> parts = Map.of(
                "logs",
                escaped(logs.stream().map(log -> new File(log).getName()).collect(Collectors.joining(", "))),
                "summary",
                ReplayText.summary(outcome) + (estimated ? " " + SiteFlags.ESTIMATES : ""),
                "statedLoss",
                Figures.loss(
                        area.carousel().link().loss(), area.carousel().link().burst()),
                "longestWait",
                Figures.seconds(area.carousel().longestWait().toMillis() / 1000.0),
                "table",
                table(),
                "cacheSummary",
                CacheText.summary(caches),
                "cacheTable",
                row("th", CacheText.HEADINGS)
                        + caches.scores().stream()
                                .map(score -> row("td", CacheText.cells(score)))
                                .collect(Collectors.joining()),
                "charts",
                meanWaits() + waitCurves() + waitByRate() + coverageByRate() + waitByLoss());
        try (InputStream template = Objects.requireNonNull(ReplayReport.class.getResourceAsStream("report.html"))) {
            return PLACEHOLDER
                    .matcher(new String(template.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(name -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(name.group(1)))));
        }
    }

    private String table() {
        return row("th", ReplayText.HEADINGS)
                + outcome.scores().stream()
                        .map(score -> row("td", ReplayText.cells(outcome, score)))
                        .collect(Collectors.joining());
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private String meanWaits() {
        List<Chart.Series> bars = outcome.scores().stream()
                .map(score -> series(score.strategy(), Stream.of(new Chart.Point(score.meanWaitSeconds(), 0))))
                .toList();
        // The room beyond the longest bar is for its label.
        return Chart.bars("Mean wait", seconds(1.15 * most(bars, Chart.Point::x)), bars);
    }

    private String waitCurves() {
        List<Chart.Series> curves = outcome.scores().stream()
                .map(score -> series(
                        score.strategy(),
                        IntStream.range(0, CURVE_POINTS)
                                .mapToDouble(step -> (double) step / CURVE_POINTS)
                                .mapToObj(share -> new Chart.Point(score.quantile(share), share * outcome.coverage()))))
                .toList();
        return Chart.lines("Page views served within a wait", seconds(most(curves, Chart.Point::x)), shares(), curves);
    }

    private String waitByRate() {
        List<Chart.Series> curves = meanWaitCurves(byRate, run -> (double) run.bitsPerSecond());
        return Chart.lines("Mean wait against bitrate", rates(), seconds(most(curves, Chart.Point::y)), curves);
    }

    private String waitByLoss() {
        List<Chart.Series> curves = meanWaitCurves(byLoss, Outcome::loss);
        return Chart.lines(
                "Mean wait against loss, planned for "
                        + Figures.loss(area.carousel().link().loss(), 1),
                Chart.Axis.upTo("packets lost", most(curves, Chart.Point::x), Pins::percent),
                seconds(most(curves, Chart.Point::y)),
                curves);
    }

    private List<Chart.Series> meanWaitCurves(List<Outcome> runs, ToDoubleFunction<Outcome> across) {
        return outcome.scores().stream()
                .map(Score::strategy)
                .filter(strategy ->
                        runs.stream().allMatch(run -> run.of(strategy).isPresent()))
                .map(strategy -> series(
                        strategy,
                        runs.stream()
                                .filter(run -> run.covered() > 0)
                                .map(run -> new Chart.Point(
                                        across.applyAsDouble(run),
                                        run.of(strategy).orElseThrow().meanWaitSeconds()))))
                .toList();
    }

    private String coverageByRate() {
        List<Chart.Point> points = byRate.stream()
                .map(run -> new Chart.Point((double) run.bitsPerSecond(), run.coverage()))
                .toList();
        return Chart.lines(
                "Coverage against bitrate",
                rates(),
                shares(),
                List.of(new Chart.Series("coverage", "coverage", points)));
    }

    private static Chart.Series series(BroadcastAlgorithm strategy, Stream<Chart.Point> points) {
        return new Chart.Series(strategy.label(), strategy.label(), points.toList());
    }

    private static double most(List<Chart.Series> all, ToDoubleFunction<Chart.Point> coordinate) {
        return all.stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(coordinate)
                .max()
                .orElse(0);
    }

    private static Chart.Axis seconds(double most) {
        return Chart.Axis.upTo(
                "seconds",
                most,
                tick -> BigDecimal.valueOf(tick)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString());
    }

    private static Chart.Axis shares() {
        return Chart.Axis.upTo("share of all page views", 1, tick -> Math.round(100 * tick) + "%");
    }

    private Chart.Axis rates() {
        return new Chart.Axis(
                "bitrate",
                byRate.stream().map(run -> (double) run.bitsPerSecond()).toList(),
                tick -> Pins.format(Math.round(tick)),
                true);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
