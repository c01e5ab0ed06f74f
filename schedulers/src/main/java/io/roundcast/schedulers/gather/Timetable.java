package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A one-shot plan under construction, in which a hop is sent at most once. That loses nothing: the items of a class share
 * a deadline, so a node's last send that is in time can carry all that its earlier ones did.
 *
 * <p>Hops are booked from the sink outwards, each as late as it can be, so that later items join those already on their way.
 */
final class Timetable {
    private final Hops hops;
    private final Air air;
    private final int[] slots;
    private final int[] windows;
    private final int[] bookedFeeders;
    private final int[] scratch;
    private final int[] trial;
    /** Pairs of a hop and the slot it had before. */
    private int[] journal = new int[Long.SIZE];

    private int journalSize;
    private double value;
    private long steps;

    Timetable(Hops hops) {
        this.hops = hops;
        air = new Air(hops);
        slots = new int[hops.size()];
        Arrays.fill(slots, Hops.NONE);
        windows = new int[hops.size()];
        Arrays.setAll(windows, hops::window);
        bookedFeeders = new int[hops.size()];
        scratch = new int[hops.size()];
        trial = new int[hops.tree.size()];
    }

    double value() {
        return value;
    }

    long work() {
        return air.work() + steps;
    }

    boolean isBooked(int hop) {
        return slots[hop] != Hops.NONE;
    }

    int[] slots() {
        return slots.clone();
    }

    /** Books a hop and those ahead of it, if there is room for all. */
    void book(int hop) {
        book(hop, Hops.NONE, 0);
    }

    /** Books likewise, but makes one hop of the way leave some slots sooner than it might. */
    void book(int hop, int hurried, int sooner) {
        int missing = 0;
        int ahead = hop;
        while (ahead != Hops.NONE && !isBooked(ahead)) {
            scratch[missing++] = ahead;
            ahead = hops.next[ahead];
        }
        steps += missing + 1;
        int end = ahead == Hops.NONE ? windows[scratch[missing - 1]] : slots[ahead];
        for (int at = missing - 1; at >= 0; at--) {
            end -= scratch[at] == hurried ? sooner : 0;
            end = end > at ? air.latestFree(hops.node[scratch[at]], end) : Hops.NONE;
            if (end < at) {
                return;
            }
            trial[at] = end;
        }
        for (int at = 0; at < missing; at++) {
            change(scratch[at], trial[at]);
        }
    }

    /** Cancels a hop, all behind it, and those ahead that then carry nothing. Each cancelled source is reported. */
    void cancel(int hop, IntStream.Builder sources) {
        if (!isBooked(hop)) {
            return;
        }
        int open = 0;
        scratch[open++] = hop;
        while (open > 0) {
            int behind = scratch[--open];
            change(behind, Hops.NONE);
            if (hops.weight[behind] > 0) {
                sources.add(behind);
            }
            for (int feeder : hops.feeders[behind]) {
                if (isBooked(feeder)) {
                    scratch[open++] = feeder;
                }
            }
            steps += hops.feeders[behind].length;
        }
        for (int ahead = hops.next[hop]; ahead != Hops.NONE && isIdle(ahead); ahead = hops.next[ahead]) {
            change(ahead, Hops.NONE);
        }
    }

    /** Cancels the hops that carry nothing. */
    void trim() {
        for (int hop = slots.length - 1; hop >= 0; hop--) {
            if (isIdle(hop)) {
                change(hop, Hops.NONE);
            }
        }
    }

    void keep() {
        journalSize = 0;
    }

    /** Goes back to the plan that was last kept. */
    void undo() {
        while (journalSize > 0) {
            journalSize -= 2;
            set(journal[journalSize], journal[journalSize + 1]);
        }
    }

    /** The same sends, each as early as it can be. None moves to a later slot. */
    static int[] hastened(Hops hops, int[] slots) {
        Air air = new Air(hops);
        int[] early = slots.clone();
        int[] ready = new int[slots.length];
        for (int[] together : Groups.byKey(slots, Hops.length(slots))) {
            for (int hop : together) {
                early[hop] = air.earliestFree(hops.node[hop], ready[hop]);
                air.take(hops.node[hop], early[hop]);
                if (hops.next[hop] != Hops.NONE) {
                    ready[hops.next[hop]] = Math.max(ready[hops.next[hop]], early[hop] + 1);
                }
            }
        }
        return early;
    }

    private boolean isIdle(int hop) {
        return isBooked(hop) && hops.weight[hop] == 0 && bookedFeeders[hop] == 0;
    }

    private void change(int hop, int slot) {
        if (journalSize == journal.length) {
            journal = Arrays.copyOf(journal, 2 * journalSize);
        }
        journal[journalSize++] = hop;
        journal[journalSize++] = slots[hop];
        set(hop, slot);
    }

    private void set(int hop, int slot) {
        int sign = slot == Hops.NONE ? -1 : 1;
        if (slot == Hops.NONE) {
            air.release(hops.node[hop], slots[hop]);
        } else {
            air.take(hops.node[hop], slot);
        }
        slots[hop] = slot;
        value += sign * hops.weight[hop];
        if (hops.next[hop] != Hops.NONE) {
            bookedFeeders[hops.next[hop]] += sign;
        }
        steps += 8;
    }
}
