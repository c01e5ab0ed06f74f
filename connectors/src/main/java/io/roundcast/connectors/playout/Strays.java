package io.roundcast.connectors.playout;

import java.util.Arrays;

/**
 * The objects that are out of step with the plan, the ripest first. Ripeness grows at a different speed for each period,
 * so no one order lasts; among periods within a factor of two, one nearly does.
 */
final class Strays {
    private static final int ABSENT = -1;

    private final Rotation[] objects;
    private final double[] haste;
    private final double[] dueAt;

    /** A binary heap of objects by due time for each class of periods, and where each object stands in its heap. */
    private final int[][] heaps = new int[Integer.SIZE][];

    private final int[] sizes = new int[Integer.SIZE];
    private final int[] places;

    /** A bit for each class that has any object. */
    private int occupied;

    Strays(Rotation[] objects) {
        this.objects = objects;
        this.haste = new double[objects.length];
        this.dueAt = new double[objects.length];
        this.places = new int[objects.length];
        Arrays.fill(places, ABSENT);
        Arrays.fill(heaps, new int[0]);
    }

    boolean isEmpty() {
        return occupied == 0;
    }

    boolean contains(int object) {
        return places[object] != ABSENT;
    }

    /** Adds an object or moves it. It counts as riper than it is by {@code objectHaste}, which may be negative. */
    void put(int object, double objectHaste) {
        int periodClass = classOf(object);
        haste[object] = objectHaste;
        dueAt[object] = objects[object].ripensAt(1 - objectHaste);
        if (!contains(object)) {
            if (sizes[periodClass] == heaps[periodClass].length) {
                heaps[periodClass] = Arrays.copyOf(heaps[periodClass], 2 * sizes[periodClass] + 1);
            }
            places[object] = sizes[periodClass]++;
            occupied |= 1 << periodClass;
        }
        sift(periodClass, object, places[object]);
    }

    void remove(int object) {
        if (!contains(object)) {
            return;
        }
        int periodClass = classOf(object);
        int tail = heaps[periodClass][--sizes[periodClass]];
        if (tail != object) {
            sift(periodClass, tail, places[object]);
        } else if (sizes[periodClass] == 0) {
            occupied &= ~(1 << periodClass);
        }
        places[object] = ABSENT;
    }

    /** The ripest, of which there must be one. */
    int ripest(long now) {
        int ripest = Timetable.IDLE;
        double most = Double.NEGATIVE_INFINITY;
        for (int left = occupied; left != 0; left &= left - 1) {
            int object = heaps[Integer.numberOfTrailingZeros(left)][0];
            double claim = claimOf(object, now);
            if (claim > most) {
                most = claim;
                ripest = object;
            }
        }
        return ripest;
    }

    /** The slots from {@code now} before any stray's claim reaches this. */
    long slotsBelow(double claim, long now) {
        double first = Long.MAX_VALUE;
        for (int left = occupied; left != 0; left &= left - 1) {
            int object = heaps[Integer.numberOfTrailingZeros(left)][0];
            first = Math.min(first, objects[object].ripensAt(claim - haste[object]));
        }
        return (long) (first - now - 2);
    }

    /** A stray's ripeness, with its haste, were it to miss this slot. */
    double claimOf(int object, long now) {
        return objects[object].ripeness(now + 1) + haste[object];
    }

    private int classOf(int object) {
        return Integer.numberOfLeadingZeros((int) objects[object].period());
    }

    /** Puts an object into the heap's free place {@code from}, and moves it up or down to where it belongs. */
    private void sift(int periodClass, int object, int from) {
        int[] heap = heaps[periodClass];
        int at = from;
        while (at > 0 && isBefore(object, heap[(at - 1) / 2])) {
            place(heap, heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < sizes[periodClass]; child = 2 * at + 1) {
            int sooner = child + 1 < sizes[periodClass] && isBefore(heap[child + 1], heap[child]) ? child + 1 : child;
            if (!isBefore(heap[sooner], object)) {
                break;
            }
            place(heap, heap[sooner], at);
            at = sooner;
        }
        place(heap, object, at);
    }

    private void place(int[] heap, int object, int at) {
        heap[at] = object;
        places[object] = at;
    }

    private boolean isBefore(int one, int other) {
        return dueAt[one] != dueAt[other] ? dueAt[one] < dueAt[other] : one < other;
    }
}
