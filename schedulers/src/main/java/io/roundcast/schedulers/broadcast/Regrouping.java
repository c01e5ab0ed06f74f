package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Improves the order of many items that air equally often and whose bundles overlap. The items are points on a circle,
 * one period round. A bundle whose rarest items cut the circle into arcs waits 1 - (sum of the squared arcs) / 2
 * periods, so an item is always best off beside some mate. Each in turn jumps to the best such place.
 */
final class Regrouping {
    /** With fewer items than this, {@link Retiming} can afford the rounds to sort them out. */
    private static final int FEWEST_ITEMS = 1000;

    private static final int SWEEPS = 8;
    private static final int MOST_PLACES = 24;
    /** Larger bundles are left out: they are slow to look at, and no single item changes their wait much. */
    private static final int LARGEST_BUNDLE = 12;

    private final Demand rarest;
    private final int[][] bundlesOfItem;
    /** Places are whole numbers that wrap round once a period, so a difference of two is the arc between them. */
    private final int[] places;

    private final int[] choices = new int[MOST_PLACES];
    private final double[] waits = new double[MOST_PLACES];
    private final int[] mates = new int[LARGEST_BUNDLE];

    private Regrouping(Demand demand, int[] repeats) {
        rarest = RarestMembers.of(demand, repeats, 1, size -> size > 1 && size <= LARGEST_BUNDLE);
        bundlesOfItem = rarest.bundlesOfItems();
        places = new int[demand.items()];
    }

    /** Whether {@link #order} would differ from {@link MateOrder}. */
    static boolean appliesTo(int[] repeats) {
        int[] sorted = repeats.clone();
        Arrays.sort(sorted);
        return IntStream.range(FEWEST_ITEMS - 1, sorted.length)
                .anyMatch(last -> sorted[last] == sorted[last - FEWEST_ITEMS + 1]);
    }

    /** The items from the most to the least often aired, bundle mates near each other. */
    static int[] order(Demand demand, int[] repeats) {
        int[] order = MateOrder.of(demand, repeats);
        if (!appliesTo(repeats)) {
            return order;
        }
        Regrouping search = new Regrouping(demand, repeats);
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to == order.length || repeats[order[to]] != repeats[order[from]]) {
                if (to - from >= FEWEST_ITEMS) {
                    System.arraycopy(search.improve(Arrays.copyOfRange(order, from, to)), 0, order, from, to - from);
                }
                from = to;
            }
        }
        return order;
    }

    private int[] improve(int[] start) {
        int[] line = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            spread(line);
            for (int item : line) {
                move(item);
            }
            line = byPlace(line);
        }
        return line;
    }

    /** Items that have jumped to one place cannot share its slots. */
    private void spread(int[] line) {
        long total = Arrays.stream(line).map(item -> rarest.packets[item]).sum();
        long before = 0;
        for (int item : line) {
            places[item] = Integer.MIN_VALUE + (int) (((2 * before + rarest.packets[item]) << 31) / total);
            before += rarest.packets[item];
        }
    }

    private int[] byPlace(int[] line) {
        long[] keys = new long[line.length];
        Arrays.setAll(keys, index -> (long) places[line[index]] << Integer.SIZE | index);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> line[(int) key]).toArray();
    }

    private void move(int item) {
        int count = listChoices(item);
        Arrays.fill(waits, 0);
        for (int bundle : bundlesOfItem[item]) {
            addWaits(item, bundle, count);
        }
        int best = 0;
        for (int choice = 1; choice < count; choice++) {
            best = waits[choice] < waits[best] ? choice : best;
        }
        places[item] = choices[best];
    }

    /** The item's own place, then those of its mates in the most wanted bundles. */
    private int listChoices(int item) {
        int count = 0;
        choices[count++] = places[item];
        for (int bundle : bundlesOfItem[item]) {
            for (int mate : rarest.bundles[bundle]) {
                if (mate != item) {
                    choices[count++] = places[mate];
                    if (count == MOST_PLACES) {
                        return count;
                    }
                }
            }
        }
        return count;
    }

    /** An item that cuts an arc in two adds the product of the parts to the wait. */
    private void addWaits(int item, int bundle, int count) {
        int size = 0;
        for (int mate : rarest.bundles[bundle]) {
            if (mate != item) {
                mates[size++] = places[mate];
            }
        }
        double chance = rarest.chances[bundle];
        for (int choice = 0; choice < count; choice++) {
            // Shifted by half the range, signed comparisons order the arcs from the choice onwards.
            int origin = choices[choice] + Integer.MIN_VALUE;
            int nearest = Integer.MAX_VALUE;
            int farthest = Integer.MIN_VALUE;
            for (int mate = 0; mate < size; mate++) {
                nearest = Math.min(nearest, mates[mate] - origin);
                farthest = Math.max(farthest, mates[mate] - origin);
            }
            waits[choice] += chance * (0x1p31 + nearest) * (0x1p31 - farthest);
        }
    }
}
