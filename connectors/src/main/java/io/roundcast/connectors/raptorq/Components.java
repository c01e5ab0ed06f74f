package io.roundcast.connectors.raptorq;

import java.util.Arrays;

/** The connected components of a graph on the columns that only gains edges: a union-find that lists them by size. */
final class Components {
    static final int NONE = -1;

    /** Each column's parent, or minus the component's size if the column is its root. */
    private final int[] parents;

    // Each union makes an entry for its root. The entries of one size form a linked list.
    private final int[] firstEntryOfSize;
    private final int[] nextEntry;
    private final int[] entryRoots;
    private int entries;
    private int largestSize;

    Components(int columns) {
        parents = new int[columns];
        firstEntryOfSize = new int[columns + 1];
        nextEntry = new int[columns];
        entryRoots = new int[columns];
        Arrays.fill(parents, -1);
        Arrays.fill(firstEntryOfSize, NONE);
    }

    void connect(int first, int second) {
        int firstRoot = root(first);
        int secondRoot = root(second);
        if (firstRoot == secondRoot) {
            return;
        }
        int size = -parents[firstRoot] - parents[secondRoot];
        int root = parents[firstRoot] <= parents[secondRoot] ? firstRoot : secondRoot;
        parents[root == firstRoot ? secondRoot : firstRoot] = root;
        parents[root] = -size;
        entryRoots[entries] = root;
        nextEntry[entries] = firstEntryOfSize[size];
        firstEntryOfSize[size] = entries++;
        largestSize = Math.max(largestSize, size);
    }

    /**
     * Removes the largest entry and returns a column of it, or {@link #NONE} if no entry is left. The entries that a
     * component had while it was smaller come later, and the caller skips them.
     */
    int pollLargest() {
        while (largestSize > 0 && firstEntryOfSize[largestSize] == NONE) {
            largestSize--;
        }
        int entry = firstEntryOfSize[largestSize];
        if (entry == NONE) {
            return NONE;
        }
        firstEntryOfSize[largestSize] = nextEntry[entry];
        return entryRoots[entry];
    }

    private int root(int column) {
        int root = column;
        while (parents[root] >= 0) {
            root = parents[root];
        }
        return root;
    }
}
