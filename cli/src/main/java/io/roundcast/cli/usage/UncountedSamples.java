package io.roundcast.cli.usage;

import io.roundcast.cli.report.Figures;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.usage.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Tells of samples that were read, but that admission will not count. */
final class UncountedSamples {
    private record Series(String task, String resource) {}

    private UncountedSamples() {}

    /**
     * Gives at most two notes.
     *
     * @param samples those of all files, oldest first
     * @param kept how many admission keeps of each task and resource
     */
    static void note(List<Placed<Sample>> samples, int kept, Consumer<String> notes) {
        Map<Series, Placed<Sample>> latest = new HashMap<>();
        Map<Series, Integer> counts = new HashMap<>();
        long shared = 0;
        String example = "";
        for (Placed<Sample> sample : samples) {
            for (String resource : sample.value().usage().keySet()) {
                Series series = new Series(sample.value().task(), resource);
                Placed<Sample> before = latest.put(series, sample);
                if (before == null
                        || !before.value().time().equals(sample.value().time())) {
                    counts.merge(series, 1, Integer::sum);
                } else if (shared++ == 0) {
                    example = before.place() + " and " + sample.place();
                }
            }
        }
        if (shared > 0) {
            notes.accept(Figures.count(shared, "sample") + " with the task and time of one in another file, first at "
                    + example + ": only one of each counts; if the files are of different tasks, name them apart");
        }
        long old = counts.values().stream()
                .mapToLong(count -> Math.max(0, count - kept))
                .sum();
        if (old > 0) {
            notes.accept(Figures.count(old, "older sample") + " will not count, since the newest " + Figures.count(kept)
                    + " of each task and resource are kept; 'admission.samples' raises that");
        }
    }
}
