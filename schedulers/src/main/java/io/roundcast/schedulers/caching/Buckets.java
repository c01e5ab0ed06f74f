package io.roundcast.schedulers.caching;

/** The indices of an array, grouped by the key that each holds. */
final class Buckets {
    /** Where each key's members begin, and at the end their number. */
    final int[] start;

    final int[] members;

    Buckets(int[] keyOf, int keys) {
        start = new int[keys + 1];
        for (int key : keyOf) {
            start[key + 1]++;
        }
        for (int key = 0; key < keys; key++) {
            start[key + 1] += start[key];
        }
        members = new int[keyOf.length];
        int[] next = start.clone();
        for (int index = 0; index < keyOf.length; index++) {
            members[next[keyOf[index]]++] = index;
        }
    }
}
