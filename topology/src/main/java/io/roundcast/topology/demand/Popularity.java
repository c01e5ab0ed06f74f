package io.roundcast.topology.demand;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one area's tallies say. */
public final class Popularity {
    /**
     * An area's requests.
     *
     * @param leftOut those that are not demand, by the label of their reason
     * @param latest the event time of the newest; null before the first
     */
    public record Totals(
            long requests,
            Map<String, Long> leftOut,
            @Nullable Instant latest) {}

    private final DemandSettings settings;
    private final TallyTable table;

    public Popularity(DemandSettings settings, TallyTable table) {
        this.settings = settings;
        this.table = table;
    }

    public Totals totals() {
        Map<String, Tally> byReason = table.snapshot(Account.REQUESTS).get().byName();
        Map<String, Long> leftOut = new TreeMap<>();
        byReason.forEach((reason, tally) -> leftOut.put(reason, tally.count()));
        leftOut.remove(Account.DEMAND);
        return new Totals(
                byReason.values().stream().mapToLong(Tally::count).sum(),
                leftOut,
                byReason.values().stream()
                        .map(tally -> Instant.ofEpochMilli(tally.asOfMillis()))
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** Copies the tallies now; the supplier learns the demand from that copy, and may run on any thread. */
    public Supplier<Demand> snapshot() {
        Supplier<TallyMap> copy = table.snapshot(Account.OBJECTS);
        return () -> new BundleLearner(settings, copy.get()).learn();
    }
}
