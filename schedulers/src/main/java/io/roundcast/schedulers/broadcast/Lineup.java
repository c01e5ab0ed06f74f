package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The airings of whole items in a cycle, each with a target time. They air back to back in order of their targets, so
 * any targets give a valid cycle. Idle slots are cut into pauses that line up like airings.
 */
final class Lineup {
    /** Targets are sorted as whole numbers of this part of a slot. */
    private static final int TICKS_PER_SLOT = 64;

    private final int slots;
    /** The airings of item i are numbered from {@code firstAirings[i]}; the pauses follow those of the last item. */
    private final int[] firstAirings;

    private final int[] items;
    private final int[] lengths;
    private final double[] targets;

    /**
     * Spaces each item's airings evenly.
     *
     * @param phases how far into its period the middle of each item falls, from 0 to 1
     */
    private Lineup(int[] packets, int[] repeats, double[] phases, int idleSlots) {
        int busySlots = (int) busySlots(packets, repeats);
        slots = busySlots + idleSlots;
        firstAirings = new int[packets.length + 1];
        for (int item = 0; item < packets.length; item++) {
            firstAirings[item + 1] = firstAirings[item] + repeats[item];
        }
        int airings = firstAirings[packets.length];
        // As often as the most frequent item, unless that makes them shorter than the mean airing.
        int pauses = (int) Math.min(
                Arrays.stream(repeats).max().orElseThrow(), Math.ceil((double) idleSlots * airings / busySlots));
        items = new int[airings + pauses];
        lengths = new int[items.length];
        targets = new double[items.length];
        for (int item = 0; item < packets.length; item++) {
            for (int time = 0; time < repeats[item]; time++) {
                set(firstAirings[item] + time, item, packets[item], (time + phases[item]) / repeats[item]);
            }
        }
        for (int pause = 0; pause < pauses; pause++) {
            set(airings + pause, Run.IDLE, (idleSlots + pause) / pauses, (double) pause / pauses);
        }
    }

    /**
     * Spreads the items that air equally often over their period, which keeps the load even.
     *
     * @param order the items, with those that air equally often together
     */
    static Lineup spread(int[] packets, int[] repeats, int[] order, int idleSlots) {
        double[] phases = new double[packets.length];
        int from = 0;
        while (from < order.length) {
            int to = from;
            double width = 0;
            for (; to < order.length && repeats[order[to]] == repeats[order[from]]; to++) {
                phases[order[to]] = width + packets[order[to]] / 2.0;
                width += packets[order[to]];
            }
            for (; from < to; from++) {
                phases[order[from]] /= width;
            }
        }
        return new Lineup(packets, repeats, phases, idleSlots);
    }

    static long busySlots(int[] packets, int[] repeats) {
        return IntStream.range(0, packets.length)
                .mapToLong(item -> (long) packets[item] * repeats[item])
                .sum();
    }

    private void set(int airing, int item, int length, double fractionOfCycle) {
        items[airing] = item;
        lengths[airing] = length;
        targets[airing] = fractionOfCycle * slots;
    }

    int slots() {
        return slots;
    }

    int length(int airing) {
        return lengths[airing];
    }

    int airings() {
        return items.length;
    }

    int firstAiring(int item) {
        return firstAirings[item];
    }

    int repeats(int item) {
        return firstAirings[item + 1] - firstAirings[item];
    }

    /** The airing's item, or {@link Run#IDLE}. */
    int item(int airing) {
        return items[airing];
    }

    /** Moves an item's airing later round the cycle, or earlier if the distance is negative. */
    void shift(int airing, double periods) {
        double target = targets[airing] + periods * slots / repeats(items[airing]);
        targets[airing] = target - slots * Math.floor(target / slots);
    }

    /** The airings in order of their targets. */
    int[] sequence() {
        long[] keys = new long[items.length];
        Arrays.setAll(keys, airing -> (long) (targets[airing] * TICKS_PER_SLOT) << Integer.SIZE | airing);
        // Airings are spread over the whole cycle, so dealing them into short spans leaves little to sort.
        int spanBits = Long.SIZE - Long.numberOfLeadingZeros(2L * TICKS_PER_SLOT * slots / keys.length) + Integer.SIZE;
        int[] ends = new int[keys.length + 2];
        for (long key : keys) {
            ends[(int) (key >> spanBits) + 1]++;
        }
        for (int span = 1; span < ends.length; span++) {
            ends[span] += ends[span - 1];
        }
        long[] dealt = new long[keys.length];
        for (long key : keys) {
            dealt[ends[(int) (key >> spanBits)]++] = key;
        }
        for (int span = 0, from = 0; from < dealt.length; from = ends[span++]) {
            if (ends[span] - from > 1) {
                Arrays.sort(dealt, from, ends[span]);
            }
        }
        int[] sequence = new int[keys.length];
        Arrays.setAll(sequence, place -> (int) dealt[place]);
        return sequence;
    }

    Timeline timeline(int[] sequence) {
        Timeline timeline = new Timeline(sequence.length);
        for (int airing : sequence) {
            timeline.add(items[airing], 0, lengths[airing]);
        }
        return timeline;
    }
}
