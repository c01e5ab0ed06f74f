package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The airings of whole items in a cycle, each with a target time. They air back to back in order of their targets, so
 * any targets give a valid cycle. Idle slots are cut into pauses that line up like airings.
 */
final class Lineup {
    private final int slots;
    /** Each airing's item, or {@link Run#IDLE}. Those of one item are neighbours. */
    private final int[] items;

    private final int[] lengths;
    private final double[] targets;

    /**
     * Spaces each item evenly, and spreads the items that air equally often over their period in the given order.
     *
     * @param order the items from the most to the least often aired
     */
    Lineup(int[] packets, int[] repeats, int[] order, int idleSlots) {
        int airings = Arrays.stream(repeats).sum();
        int pauses = Math.min(idleSlots, repeats[order[0]]);
        slots = idleSlots + (int) busySlots(packets, repeats);
        items = new int[airings + pauses];
        lengths = new int[items.length];
        targets = new double[items.length];
        int size = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            int times = repeats[order[from]];
            double width = from == 0 ? (double) idleSlots / times : 0;
            for (; to < order.length && repeats[order[to]] == times; to++) {
                width += packets[order[to]];
            }
            double before = 0;
            for (int index = from; index < to; index++) {
                int item = order[index];
                for (int time = 0; time < times; time++) {
                    set(size++, item, packets[item], (time + (before + packets[item] / 2.0) / width) / times);
                }
                before += packets[item];
            }
        }
        for (int pause = 0; pause < pauses; pause++) {
            set(size++, Run.IDLE, (idleSlots + pause) / pauses, (pause + 0.999) / pauses);
        }
    }

    static long busySlots(int[] packets, int[] repeats) {
        return IntStream.range(0, packets.length)
                .mapToLong(item -> (long) packets[item] * repeats[item])
                .sum();
    }

    private void set(int airing, int item, int length, double phase) {
        items[airing] = item;
        lengths[airing] = length;
        targets[airing] = phase * slots;
    }

    Timeline timeline() {
        long[] keys = new long[items.length];
        Arrays.setAll(keys, airing -> (long) (targets[airing] * 64) << Integer.SIZE | airing);
        Arrays.sort(keys);
        Timeline timeline = new Timeline();
        for (long key : keys) {
            timeline.add(items[(int) key], 0, lengths[(int) key]);
        }
        return timeline;
    }
}
