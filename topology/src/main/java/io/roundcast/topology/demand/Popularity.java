package io.roundcast.topology.demand;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One area's tallies. Past the area's limit on entries, the fifth with the least decayed weight is evicted. The groups' entries have a limit of the same size. */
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

    private static final double SHARE_KEPT = 0.8;

    private final String area;
    private final DemandSettings settings;
    private final TallyTable table;
    private final List<Bounded> bounded;

    public Popularity(String area, DemandSettings settings, TallyTable table) {
        this.area = area;
        this.settings = settings;
        this.table = table;
        this.bounded = List.of(new Bounded(TallyKeys.entries(area)), new Bounded(TallyKeys.groupEntries(area)));
    }

    public void add(String key, Tally tally) {
        Tally known = table.get(key);
        table.put(key, known == null ? tally : known.plus(tally, settings.halfLife()));
        if (known == null) {
            bounded.forEach(entries -> entries.count(key));
        }
    }

    public Totals totals() {
        String prefix = TallyKeys.totals(area);
        Map<String, Tally> byReason = new TreeMap<>();
        table.scan(prefix, (key, tally) -> byReason.put(key.substring(prefix.length()), tally));
        Map<String, Long> leftOut = new TreeMap<>();
        byReason.forEach((reason, tally) -> leftOut.put(reason, tally.count()));
        leftOut.remove(TallyKeys.DEMAND);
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
        Map<String, Tally> copy = table.copy(TallyKeys.entries(area));
        return () -> new BundleLearner(settings, copy).learn();
    }

    /** The entries under one prefix. */
    private final class Bounded {
        private final String entryPrefix;
        private int entries;

        Bounded(String entryPrefix) {
            this.entryPrefix = entryPrefix;
            table.scan(entryPrefix, (key, tally) -> entries++);
        }

        void count(String newKey) {
            if (newKey.startsWith(entryPrefix) && ++entries > settings.mostEntries()) {
                evict();
            }
        }

        private void evict() {
            record Ranked(String key, double standing) {}
            List<Ranked> ranked = new ArrayList<>();
            table.scan(entryPrefix, (key, tally) -> ranked.add(new Ranked(key, tally.standing(settings.halfLife()))));
            ranked.sort(Comparator.comparingDouble(Ranked::standing).thenComparing(Ranked::key));
            entries = Math.min(ranked.size(), (int) Math.ceil(settings.mostEntries() * SHARE_KEPT));
            ranked.subList(0, ranked.size() - entries).forEach(faint -> table.remove(faint.key()));
        }
    }
}
