package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A problem as arrays, with items known by index. The arrays are shared and never written to. */
final class Demand {
    final int[] packets;
    final double[] costs;
    /** Each item's longest gap, or {@link Item#NO_GAP_LIMIT}. */
    final int[] gapLimits;
    /** Each bundle's distinct items. */
    final int[][] bundles;
    /** The chance that a receiver wants each bundle. */
    final double[] chances;
    /** Each item's index in the demand from which {@link #only} took it. */
    final int[] origins;

    private Demand(int[] packets, double[] costs, int[] gapLimits, int[][] bundles, double[] chances, int[] origins) {
        this.packets = packets;
        this.costs = costs;
        this.gapLimits = gapLimits;
        this.bundles = bundles;
        this.chances = chances;
        this.origins = origins;
    }

    static Demand of(BroadcastProblem problem) {
        List<Item> items = problem.items();
        return new Demand(
                items.stream().mapToInt(Item::packets).toArray(),
                items.stream().mapToDouble(Item::cost).toArray(),
                items.stream().mapToInt(Item::longestGapSlots).toArray(),
                members(problem),
                chances(problem.bundles()),
                IntStream.range(0, items.size()).toArray());
    }

    private static int[][] members(BroadcastProblem problem) {
        Map<String, Integer> indexes = new HashMap<>(2 * problem.items().size());
        problem.items().forEach(item -> indexes.put(item.id(), indexes.size()));
        int[] lastSeenIn = new int[indexes.size()];
        Arrays.fill(lastSeenIn, -1);
        int[][] bundles = new int[problem.bundles().size()][];
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            List<String> ids = problem.bundles().get(bundle).items();
            int[] members = new int[ids.size()];
            int size = 0;
            for (String id : ids) {
                int item = Objects.requireNonNull(indexes.get(id));
                if (lastSeenIn[item] != bundle) {
                    lastSeenIn[item] = bundle;
                    members[size++] = item;
                }
            }
            bundles[bundle] = size == members.length ? members : Arrays.copyOf(members, size);
        }
        return bundles;
    }

    private static double[] chances(List<Bundle> bundles) {
        // Dividing by the heaviest first keeps the sum finite.
        double heaviest = bundles.stream().mapToDouble(Bundle::weight).max().orElse(1);
        double[] weights = bundles.stream()
                .mapToDouble(bundle -> bundle.weight() / heaviest)
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** A demand with no costs and no gap limits. */
    static Demand ofWaits(int[] packets, int[][] bundles, double[] chances) {
        int[] noLimits = new int[packets.length];
        Arrays.fill(noLimits, Item.NO_GAP_LIMIT);
        return new Demand(
                packets,
                new double[packets.length],
                noLimits,
                bundles,
                chances,
                IntStream.range(0, packets.length).toArray());
    }

    /** The bundles' indexes, the most wanted first. */
    int[] bundlesByChance() {
        long[] keys = new long[bundles.length];
        Arrays.setAll(keys, bundle -> (long) -Float.floatToIntBits((float) chances[bundle]) << Integer.SIZE | bundle);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    /** For each item, the bundles that hold it, the most wanted first. */
    int[][] bundlesOfItems() {
        int[] counts = new int[items()];
        for (int[] members : bundles) {
            for (int item : members) {
                counts[item]++;
            }
        }
        int[][] lists = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int bundle : bundlesByChance()) {
            for (int item : bundles[bundle]) {
                lists[item][lists[item].length - counts[item]--] = bundle;
            }
        }
        return lists;
    }

    int items() {
        return packets.length;
    }

    long totalPackets() {
        return Arrays.stream(packets).asLongStream().sum();
    }

    /** The longest limit, but no more than the longest cycle. */
    int longestGapLimit() {
        return Math.min(Cycle.MOST_SLOTS, Arrays.stream(gapLimits).max().orElse(Item.NO_GAP_LIMIT));
    }

    long memberships() {
        return Arrays.stream(bundles).mapToLong(members -> members.length).sum();
    }

    /** A floor on the value of any cycle with so many airings: each bundle waits at least half its longest period. */
    double idealValue(int cycleSlots, int[] repeats) {
        double value = bundles.length == 0 ? 0 : 0.5;
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            value += chances[bundle] * cycleSlots / (2.0 * fewestRepeats(bundle, repeats));
        }
        for (int item = 0; item < repeats.length; item++) {
            value += costs[item] * packets[item] * repeats[item] / cycleSlots;
        }
        return value;
    }

    int fewestRepeats(int bundle, int[] repeats) {
        int fewest = Integer.MAX_VALUE;
        for (int item : bundles[bundle]) {
            fewest = Math.min(fewest, repeats[item]);
        }
        return fewest;
    }

    /** The items that must air. Refuses them if no cycle can hold them all. */
    Demand onAir() {
        boolean[] wanted = new boolean[items()];
        for (int[] members : bundles) {
            for (int item : members) {
                wanted[item] = true;
            }
        }
        Demand onAir = only(item -> wanted[item] || gapLimits[item] != Item.NO_GAP_LIMIT);
        if (onAir.totalPackets() > Cycle.MOST_SLOTS) {
            throw new InvalidProblemException(
                    "items",
                    onAir.totalPackets() + " packets must air, but a cycle holds at most " + Cycle.MOST_SLOTS
                            + " slots; use larger packets or fewer items");
        }
        return onAir;
    }

    /** Some of the items, numbered anew. Bundles keep their chances; those left with no item are dropped. */
    Demand only(IntPredicate keep) {
        int[] kept = IntStream.range(0, items()).filter(keep).toArray();
        if (kept.length == items()) {
            return new Demand(packets, costs, gapLimits, bundles, chances, kept);
        }
        int[] renumbered = new int[items()];
        Arrays.fill(renumbered, -1);
        for (int item = 0; item < kept.length; item++) {
            renumbered[kept[item]] = item;
        }
        int[][] rest = Arrays.stream(bundles)
                .map(members -> renumber(members, renumbered))
                .toArray(int[][]::new);
        int[] alive = IntStream.range(0, rest.length)
                .filter(bundle -> rest[bundle].length > 0)
                .toArray();
        return new Demand(
                Arrays.stream(kept).map(item -> packets[item]).toArray(),
                Arrays.stream(kept).mapToDouble(item -> costs[item]).toArray(),
                Arrays.stream(kept).map(item -> gapLimits[item]).toArray(),
                Arrays.stream(alive).mapToObj(bundle -> rest[bundle]).toArray(int[][]::new),
                Arrays.stream(alive).mapToDouble(bundle -> chances[bundle]).toArray(),
                kept);
    }

    private static int[] renumber(int[] members, int[] renumbered) {
        int[] rest = new int[members.length];
        int size = 0;
        for (int item : members) {
            if (renumbered[item] >= 0) {
                rest[size++] = renumbered[item];
            }
        }
        return Arrays.copyOf(rest, size);
    }

    /** The same items, wanted in other bundles. */
    Demand withBundles(int[][] otherBundles, double[] otherChances) {
        return new Demand(packets, costs, gapLimits, otherBundles, otherChances, origins);
    }

    Demand withoutGapLimits() {
        int[] none = new int[items()];
        Arrays.fill(none, Item.NO_GAP_LIMIT);
        return new Demand(packets, costs, none, bundles, chances, origins);
    }
}
