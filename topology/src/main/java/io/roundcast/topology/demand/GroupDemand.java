package io.roundcast.topology.demand;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * What each group of an area's clients asks for, from the same tallies as the carousel's demand.
 *
 * @param requestsPerSecond by group and then by object, both in order of name; only objects of known size
 * @param bytes the size of each of those objects
 * @param unsizedPerSecond the requests for all other objects
 */
public record GroupDemand(
        Map<String, Map<String, Double>> requestsPerSecond, Map<String, Long> bytes, double unsizedPerSecond) {
    /** All that a group has ever asked for. Bytes are those of whole responses. */
    public record Total(long requests, long bytes) {}

    /** What the groups leave of an object's weight is rounding, below this share. */
    private static final double ROUNDING = 1e-9;

    private static final int HALVINGS = 60;

    /** Every request that was demand. It is one look-up, so it can tell cheaply whether anything has changed. */
    public static long requests(TallyTable table) {
        Tally all = table.get(Account.REQUESTS, Account.DEMAND);
        return all == null ? 0 : all.count();
    }

    /** By group; empty where the area has no groups. */
    public static Map<String, Total> totals(TallyTable table) {
        TallyMap bytes = table.snapshot(Account.GROUP_BYTES).get();
        Map<String, Total> totals = new TreeMap<>();
        table.snapshot(Account.GROUP_REQUESTS).get().forEach((group, tally) -> {
            Tally sent = bytes.get(group);
            totals.put(group, new Total(tally.count(), sent == null ? 0 : sent.count()));
        });
        return totals;
    }

    /**
     * Copies the tallies now; the supplier works on that copy, and may run on any thread.
     *
     * @param trueBytes sizes that override those of the log
     */
    public static Supplier<GroupDemand> snapshot(
            DemandSettings settings, Map<String, Long> trueBytes, TallyTable table) {
        Tally all = table.get(Account.REQUESTS, Account.DEMAND);
        Supplier<TallyMap> entries = table.snapshot(Account.OBJECTS);
        Supplier<TallyMap> split = table.snapshot(Account.GROUP_OBJECTS);
        return () -> all == null
                ? new GroupDemand(Map.of(), Map.of(), 0)
                : of(settings, trueBytes, all, entries.get(), split.get());
    }

    public double totalPerSecond() {
        return unsizedPerSecond
                + requestsPerSecond.values().stream()
                        .flatMap(rates -> rates.values().stream())
                        .mapToDouble(Double::doubleValue)
                        .sum();
    }

    private static GroupDemand of(
            DemandSettings settings, Map<String, Long> trueBytes, Tally all, TallyMap entries, TallyMap split) {
        double seconds = secondsCounted(all, settings.halfLife());
        ToDoubleFunction<Tally> rateOf =
                tally -> tally.weight() * Math.min(1, tally.fading(all.asOfMillis(), settings.halfLife())) / seconds;
        Map<String, Long> bytes = new TreeMap<>();
        Map<String, Double> ungrouped = new HashMap<>();
        double unsized = 0;
        for (Map.Entry<String, Tally> entry : entries.byName().entrySet()) {
            String object = entry.getKey();
            if (object.indexOf(' ') >= 0 || settings.exclude().matches(object)) {
                continue;
            }
            long size = trueBytes.getOrDefault(object, entry.getValue().bytes());
            if (size > 0) {
                bytes.put(object, size);
                ungrouped.put(object, rateOf.applyAsDouble(entry.getValue()));
            } else {
                unsized += rateOf.applyAsDouble(entry.getValue());
            }
        }
        Map<String, Map<String, Double>> rates = new TreeMap<>();
        split.byName().forEach((key, tally) -> {
            String group = key.substring(0, key.indexOf(' '));
            String object = key.substring(group.length() + 1);
            double rate = rateOf.applyAsDouble(tally);
            if (rate > 0
                    && bytes.containsKey(object)
                    && settings.groups().rules().containsKey(group)) {
                rates.computeIfAbsent(group, unused -> new TreeMap<>()).put(object, rate);
                ungrouped.merge(object, -rate, Double::sum);
            }
        });
        // Also what was counted before its group was configured, or whose group's entry has been evicted.
        ungrouped.forEach((object, rate) -> {
            if (rate > ROUNDING * rateOf.applyAsDouble(Objects.requireNonNull(entries.get(object)))) {
                rates.computeIfAbsent(Groups.OTHER, unused -> new TreeMap<>()).put(object, rate);
            }
        });
        return new GroupDemand(rates, bytes, unsized);
    }

    /**
     * The time that a decayed weight stands for: the half-life over ln 2 in the long run, and less while counting is young. Its
     * age is not stored, but follows from how much of the plain count the decay has left, if the rate was steady.
     */
    private static double secondsCounted(Tally all, Duration halfLife) {
        double left = all.weight() / (double) all.count();
        double least = 0;
        double most = 100;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double age = (least + most) / 2;
            if (-Math.expm1(-age) / age > left) {
                least = age;
            } else {
                most = age;
            }
        }
        return Math.max(1, -Math.expm1(-most) * (double) halfLife.toMillis() / 1000 / Math.log(2));
    }
}
