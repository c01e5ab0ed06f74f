package io.roundcast.schedulers.broadcast;

import java.util.Arrays;

/**
 * When the packets of one item come again, as stretches of slots in order of time. Whoever misses slot {@code s} of a
 * stretch waits for slot {@code s + gap}. A stretch is left out if an earlier one of the item makes them wait longer.
 *
 * <p>Stretch {@code k} covers {@code firstSlot(k)} to {@code lastSlot(k)}, and {@code lastReturn} rises with {@code k}.
 */
final class Recurrences {
    private static final int FIELDS = 3;
    private static final int[] NONE = {};

    private int[] stretches = NONE;
    private int size;
    private int longestGap;
    private double meanGap = Double.POSITIVE_INFINITY;

    /**
     * @param runs the item's runs in the timeline, in order
     * @param starts the first slot of every run in the timeline
     */
    Recurrences(int packets, Timeline timeline, int[] runs, int[] starts) {
        if (airsWhole(packets, timeline, runs)) {
            listWhole(packets, timeline.slots(), runs, starts);
        } else {
            listPieces(packets, timeline, runs, starts);
        }
    }

    private static boolean airsWhole(int packets, Timeline timeline, int[] runs) {
        for (int run : runs) {
            if (timeline.count(run) < packets) {
                return false;
            }
        }
        return runs.length > 0;
    }

    private void listWhole(int packets, int slots, int[] runs, int[] starts) {
        meanGap = (double) slots / runs.length;
        stretches = new int[FIELDS * runs.length];
        for (; size < runs.length; size++) {
            int slot = starts[runs[size]];
            int gap = (size + 1 < runs.length ? starts[runs[size + 1]] : slots + starts[runs[0]]) - slot;
            set(size, slot, slot + packets - 1, gap);
            longestGap = Math.max(longestGap, gap);
        }
    }

    private void listPieces(int packets, Timeline timeline, int[] runs, int[] starts) {
        // Between two neighbouring cuts, packets always air together.
        int[] cuts = cuts(packets, timeline, runs);
        int[] nextAiring = new int[cuts.length - 1];
        Arrays.fill(nextAiring, -1);
        int pieces = 0;
        long aired = 0;
        for (int index = runs.length - 1; index >= 0; index--) {
            int run = runs[index];
            int first = timeline.firstPacket(run);
            aired += timeline.count(run);
            for (int cut = Arrays.binarySearch(cuts, first); cuts[cut] < first + timeline.count(run); cut++) {
                nextAiring[cut] = timeline.slots() + starts[run] + cuts[cut] - first;
                pieces++;
            }
        }
        for (int airing : nextAiring) {
            if (airing < 0) {
                longestGap = Item.NO_GAP_LIMIT;
                return;
            }
        }
        meanGap = (double) timeline.slots() * packets / aired;
        stretches = new int[FIELDS * pieces];
        for (int index = runs.length - 1; index >= 0; index--) {
            int run = runs[index];
            int first = timeline.firstPacket(run);
            for (int cut = Arrays.binarySearch(cuts, first + timeline.count(run)) - 1;
                    cut >= 0 && cuts[cut] >= first;
                    cut--) {
                int slot = starts[run] + cuts[cut] - first;
                set(--pieces, slot, slot + cuts[cut + 1] - cuts[cut] - 1, nextAiring[cut] - slot);
                nextAiring[cut] = slot;
            }
        }
        dropOvertaken();
    }

    private static int[] cuts(int packets, Timeline timeline, int[] runs) {
        int[] cuts = new int[2 * runs.length + 2];
        int size = 1;
        cuts[size++] = packets;
        for (int run : runs) {
            if (timeline.count(run) < packets) {
                cuts[size++] = timeline.firstPacket(run);
                cuts[size++] = timeline.firstPacket(run) + timeline.count(run);
            }
        }
        Arrays.sort(cuts, 0, size);
        int distinct = 1;
        for (int index = 1; index < size; index++) {
            if (cuts[index] != cuts[distinct - 1]) {
                cuts[distinct++] = cuts[index];
            }
        }
        return Arrays.copyOf(cuts, distinct);
    }

    private void dropOvertaken() {
        for (int stretch = 0; stretch < stretches.length / FIELDS; stretch++) {
            longestGap = Math.max(longestGap, gap(stretch));
            if (size == 0 || lastReturn(stretch) > lastReturn(size - 1)) {
                set(size++, firstSlot(stretch), lastSlot(stretch), gap(stretch));
            }
        }
    }

    private void set(int stretch, int firstSlot, int lastSlot, int gap) {
        stretches[FIELDS * stretch] = firstSlot;
        stretches[FIELDS * stretch + 1] = lastSlot;
        stretches[FIELDS * stretch + 2] = gap;
    }

    /** The number of stretches; 0 if some packet never airs. */
    int size() {
        return size;
    }

    int firstSlot(int stretch) {
        return stretches[FIELDS * stretch];
    }

    int lastSlot(int stretch) {
        return stretches[FIELDS * stretch + 1];
    }

    int gap(int stretch) {
        return stretches[FIELDS * stretch + 2];
    }

    int lastReturn(int stretch) {
        return lastSlot(stretch) + gap(stretch);
    }

    /** The first stretch from {@code from} on whose last packet returns after the slot, or {@link #size}. */
    int firstReturningAfter(int slot, int from) {
        int low = from;
        int high = from;
        for (int step = 1; high < size && lastReturn(high) <= slot; step *= 2) {
            low = high + 1;
            high = Math.min(size, high + step);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lastReturn(middle) <= slot) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int longestGap() {
        return longestGap;
    }

    double meanGap() {
        return meanGap;
    }
}
