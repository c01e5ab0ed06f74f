package io.roundcast.schedulers.gather;

import java.util.Arrays;

/** Which nodes send in which slots. Slots come in pages of 64, and a page in which nobody has sent takes no memory. */
final class Air {
    private static final long[] SILENT = {};

    private final int[][] clashes;
    private long[][] pages = {};
    private long work;

    Air(Hops hops) {
        clashes = hops.clashes;
    }

    void take(int node, int slot) {
        int page = slot / Long.SIZE;
        if (page >= pages.length) {
            int known = pages.length;
            pages = Arrays.copyOf(pages, 2 * page + 1);
            Arrays.fill(pages, known, pages.length, SILENT);
        }
        if (pages[page].length == 0) {
            pages[page] = new long[clashes.length];
        }
        pages[page][node] |= 1L << slot;
    }

    void release(int node, int slot) {
        pages[slot / Long.SIZE][node] &= ~(1L << slot);
    }

    boolean isFree(int node, int slot) {
        return free(node, slot / Long.SIZE, 1L << slot) != 0;
    }

    /** The first slot, not before {@code from}, in which the node can send. */
    int earliestFree(int node, int from) {
        long wanted = -1L << from;
        for (int page = from / Long.SIZE; ; page++) {
            long free = free(node, page, wanted);
            if (free != 0) {
                return page * Long.SIZE + Long.numberOfTrailingZeros(free);
            }
            wanted = -1L;
        }
    }

    /** The first slots in which the node can send, as many as asked for. */
    int[] firstFree(int node, int count) {
        int[] slots = new int[count];
        int found = 0;
        for (int page = 0; found < count; page++) {
            for (long free = free(node, page, -1L); free != 0 && found < count; free &= free - 1) {
                slots[found++] = page * Long.SIZE + Long.numberOfTrailingZeros(free);
            }
        }
        return slots;
    }

    /** The last slot before {@code end} in which the node can send, or {@link Hops#NONE}. */
    int latestFree(int node, int end) {
        long wanted = -1L >>> -end;
        for (int page = Math.floorDiv(end - 1, Long.SIZE); page >= 0; page--) {
            long free = free(node, page, wanted);
            if (free != 0) {
                return page * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(free);
            }
            wanted = -1L;
        }
        return Hops.NONE;
    }

    /** The words read so far, which searches count against their budget. */
    long work() {
        return work;
    }

    private long free(int node, int page, long wanted) {
        if (page >= pages.length || pages[page].length == 0) {
            return wanted;
        }
        long[] sending = pages[page];
        int[] rivals = clashes[node];
        long free = wanted & ~sending[node];
        int at = 0;
        while (at < rivals.length && free != 0) {
            free &= ~sending[rivals[at++]];
        }
        work += at + 1;
        return free;
    }
}
