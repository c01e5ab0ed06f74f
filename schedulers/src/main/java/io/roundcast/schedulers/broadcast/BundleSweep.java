package io.roundcast.schedulers.broadcast;

/**
 * Walks once round the cycle for a bundle, following the slot in which a receiver that tunes in now would be done. It
 * stops only where that slot moves, so a frequent item costs little in a bundle that waits for a rare one.
 */
final class BundleSweep {
    private final Recurrences[] items;
    private final int slots;
    private final int[] cursors;
    /** A binary heap of each member's next stretch: its first slot in the high half, the item in the low. */
    private final long[] queue;

    private int queued;

    BundleSweep(Recurrences[] items, int slots) {
        this.items = items;
        this.slots = slots;
        cursors = new int[items.length];
        queue = new long[items.length];
    }

    double meanWait(int[] members) {
        int done = 0;
        for (int item : members) {
            if (items[item].size() == 0) {
                return Double.POSITIVE_INFINITY;
            }
            done = Math.max(done, items[item].lastReturn(items[item].size() - 1) - slots);
        }
        enqueue(members, done);
        // The sum of (done - t + 1) for t from 1 to slots; a delay at slot s adds to the terms with t > s.
        long waited = (long) done * slots - (long) slots * (slots - 1) / 2;
        while (queued > 0) {
            int item = (int) queue[0];
            Recurrences recurrences = items[item];
            int stretch = cursors[item];
            if (recurrences.lastReturn(stretch) > done) {
                int gap = recurrences.gap(stretch);
                long first = Math.max(recurrences.firstSlot(stretch), done - gap + 1);
                long last = recurrences.lastSlot(stretch);
                waited += (first + gap - done) * (slots - first) + (last - first) * (2L * slots - first - last - 1) / 2;
                done = recurrences.lastReturn(stretch);
            }
            cursors[item] = recurrences.firstReturningAfter(done, stretch + 1);
            sink(0, cursors[item] < recurrences.size() ? entry(item) : queue[--queued]);
        }
        return (double) waited / slots;
    }

    private void enqueue(int[] members, int done) {
        for (int item : members) {
            cursors[item] = items[item].firstReturningAfter(done, 0);
            queue[queued++] = entry(item);
        }
        for (int parent = queued / 2 - 1; parent >= 0; parent--) {
            sink(parent, queue[parent]);
        }
    }

    private long entry(int item) {
        return (long) items[item].firstSlot(cursors[item]) << Integer.SIZE | item;
    }

    private void sink(int from, long entry) {
        int hole = from;
        for (int child = 2 * hole + 1; child < queued; child = 2 * hole + 1) {
            if (child + 1 < queued && queue[child + 1] < queue[child]) {
                child++;
            }
            if (entry <= queue[child]) {
                break;
            }
            queue[hole] = queue[child];
            hole = child;
        }
        queue[hole] = entry;
    }
}
