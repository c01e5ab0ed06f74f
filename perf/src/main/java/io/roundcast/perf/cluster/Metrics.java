package io.roundcast.perf.cluster;

/** One reading of an instance's metrics, in Prometheus's text. */
public record Metrics(String text) {
    /** The sum of the series that have this label. The name is given without {@code roundcast_}. */
    public double of(String name, String label, String value) {
        return text.lines()
                .filter(line ->
                        line.startsWith("roundcast_" + name + "{") && line.contains(label + "=\"" + value + "\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
