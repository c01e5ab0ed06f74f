package io.roundcast.cli.replay;

import io.roundcast.cli.report.Figures;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A line or bar chart as inline SVG. Its texts come from the program, never from a log. */
final class Chart {
    record Point(double x, double y) {}

    /** @param style the CSS class that gives its colour */
    record Series(String label, String style, List<Point> points) {}

    /** An axis that runs from its first tick to its last. */
    record Axis(String title, List<Double> ticks, DoubleFunction<String> label, boolean logarithmic) {
        /** From 0 to a round number at or over {@code most}. */
        static Axis upTo(String title, double most, DoubleFunction<String> label) {
            double rough = Math.max(most, 1e-3) / 5;
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
            List<Double> ticks = IntStream.rangeClosed(0, Math.max(1, (int) Math.ceil(most / step - 1e-9)))
                    .mapToObj(tick -> tick * step)
                    .toList();
            return new Axis(title, ticks, label, false);
        }

        double shareOf(double value) {
            double from = scaled(ticks.get(0));
            double span = scaled(ticks.get(ticks.size() - 1)) - from;
            return span == 0 ? 0.5 : (scaled(value) - from) / span;
        }

        private double scaled(double value) {
            return logarithmic ? Math.log(value) : value;
        }
    }

    private static final int WIDTH = 520;
    private static final int HEIGHT = 300;
    private static final int TOP = 26;
    private static final int RIGHT = WIDTH - 28;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int MOST_MARKED_POINTS = 12;

    private final StringBuilder svg = new StringBuilder();
    private final Axis across;
    private final int left;

    private Chart(Axis across, int left) {
        this.across = across;
        this.left = left;
        for (double tick : across.ticks()) {
            line(x(tick), TOP, x(tick), BOTTOM);
            text(x(tick), BOTTOM + 17, "middle", across.label().apply(tick));
        }
        text((left + RIGHT) / 2.0, HEIGHT - 6, "middle", across.title());
    }

    static String lines(String title, Axis across, Axis up, List<Series> all) {
        Chart chart = new Chart(across, 52);
        for (double tick : up.ticks()) {
            chart.line(chart.left, y(up, tick), RIGHT, y(up, tick));
            chart.text(chart.left - 8, y(up, tick) + 4, "end", up.label().apply(tick));
        }
        chart.text(4, 12, "start", up.title());
        for (Series series : all) {
            String points = series.points().stream()
                    .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", chart.x(point.x()), y(up, point.y())))
                    .collect(Collectors.joining(" "));
            chart.add("<polyline class='%s' points='%s'/>", series.style(), points);
            for (Point point : series.points().size() <= MOST_MARKED_POINTS ? series.points() : List.<Point>of()) {
                chart.add(
                        "<circle class='%s' cx='%.1f' cy='%.1f' r='3.5'/>",
                        series.style(), chart.x(point.x()), y(up, point.y()));
            }
        }
        return chart.figure(title, all.size() > 1 ? all : List.of());
    }

    /** One bar for each series, as long as its first point's x. */
    static String bars(String title, Axis across, List<Series> all) {
        Chart chart = new Chart(across, 100);
        double row = (double) (BOTTOM - TOP) / all.size();
        double top = TOP;
        for (Series series : all) {
            double value = series.points().get(0).x();
            chart.add(
                    "<rect class='%s' x='%d' y='%.1f' width='%.1f' height='24'/>",
                    series.style(), chart.left, top + row / 2 - 12, chart.x(value) - chart.left);
            chart.text(chart.left - 8, top + row / 2 + 4, "end", series.label());
            chart.text(chart.x(value) + 6, top + row / 2 + 4, "start", Figures.seconds(value));
            top += row;
        }
        return chart.figure(title, List.of());
    }

    private String figure(String title, List<Series> legend) {
        return String.format(
                "<figure><figcaption>%s</figcaption><svg viewBox='0 0 %s %s' role='img' aria-label='%1$s'>%s</svg>"
                        + "<p class='legend'>%s</p></figure>%n",
                title,
                WIDTH,
                HEIGHT,
                svg,
                legend.stream()
                        .map(series -> "<span><i class='" + series.style() + "'></i>" + series.label() + "</span>")
                        .collect(Collectors.joining(" ")));
    }

    private double x(double value) {
        return left + (RIGHT - left) * across.shareOf(value);
    }

    private static double y(Axis up, double value) {
        return BOTTOM - (BOTTOM - TOP) * up.shareOf(value);
    }

    private void line(double fromX, double fromY, double toX, double toY) {
        add("<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f'/>", fromX, fromY, toX, toY);
    }

    private void text(double atX, double atY, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", atX, atY, anchor, text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency for one private method
    private void add(String element, Object... values) {
        svg.append(String.format(Locale.ROOT, element, values));
    }
}
