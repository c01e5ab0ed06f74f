package io.roundcast.schedulers.staging;

import java.util.Arrays;

/** An assignment that may overload nodes, and the cheapest that it has been without doing so. */
final class Loading {
    final int[] choice;

    /** Negative on a node that is overloaded. */
    final long[] room;

    private final Options options;
    private final int[][] residents;
    private final int[] residentCount;
    private final int[] slot;
    private int overloaded;
    private double cost;

    private final int[] best;
    private double bestCost;

    /** The items that have moved since the best was kept, so that keeping the next does not copy them all. */
    private final int[] moved;

    private final boolean[] hasMoved;
    private int movedCount;

    /** @param start its items that are left out begin on {@code fallback}'s options */
    Loading(Options options, int[] start, int[] fallback) {
        this.options = options;
        choice = new int[start.length];
        room = options.capacity.clone();
        residents = new int[options.nodes()][2];
        residentCount = new int[options.nodes()];
        slot = new int[start.length];
        moved = new int[start.length];
        hasMoved = new boolean[start.length];
        best = start.clone();
        bestCost = options.costOf(start);
        for (int item = 0; item < start.length; item++) {
            enter(item, start[item] == Options.NONE ? fallback[item] : start[item]);
        }
    }

    int[] best() {
        return best.clone();
    }

    double bestCost() {
        return bestCost;
    }

    int residentCount(int node) {
        return residentCount[node];
    }

    int resident(int node, int index) {
        return residents[node][index];
    }

    void move(int item, int option) {
        int old = choice[item];
        int node = options.node[old];
        int last = residents[node][--residentCount[node]];
        residents[node][slot[item]] = last;
        slot[last] = slot[item];
        take(node, -options.size[old]);
        cost -= options.cost[old];
        enter(item, option);
    }

    /** Keeps the assignment if it is the best so far, and says whether it fits. */
    boolean settle() {
        if (overloaded == 0 && cost < bestCost) {
            bestCost = cost;
            while (movedCount > 0) {
                int item = moved[--movedCount];
                best[item] = choice[item];
                hasMoved[item] = false;
            }
        }
        return overloaded == 0;
    }

    private void enter(int item, int option) {
        int node = options.node[option];
        if (residentCount[node] == residents[node].length) {
            residents[node] = Arrays.copyOf(residents[node], 2 * residentCount[node]);
        }
        slot[item] = residentCount[node]++;
        residents[node][slot[item]] = item;
        choice[item] = option;
        take(node, options.size[option]);
        cost += options.cost[option];
        if (!hasMoved[item]) {
            hasMoved[item] = true;
            moved[movedCount++] = item;
        }
    }

    private void take(int node, long size) {
        overloaded -= room[node] < 0 ? 1 : 0;
        room[node] -= size;
        overloaded += room[node] < 0 ? 1 : 0;
    }
}
