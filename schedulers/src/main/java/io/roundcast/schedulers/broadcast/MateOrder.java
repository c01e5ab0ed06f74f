package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lines up items so that those of one bundle that air equally often stand together, the most wanted bundles first. */
final class MateOrder {
    private MateOrder() {}

    /** The items from the most to the least often aired. Each bundle in turn joins the rows that hold its items. */
    static int[] of(Demand demand, int[] repeats) {
        int items = repeats.length;
        int[] heads = IntStream.range(0, items).toArray();
        int[] tails = heads.clone();
        int[] next = new int[items];
        Arrays.fill(next, -1);
        for (int bundle : demand.bundlesByChance()) {
            int[] members = demand.bundles[bundle];
            int rarest = members[0];
            for (int item : members) {
                rarest = repeats[item] < repeats[rarest] ? item : rarest;
            }
            for (int item : members) {
                if (repeats[item] == repeats[rarest]) {
                    int front = head(heads, rarest);
                    int back = head(heads, item);
                    if (front != back) {
                        next[tails[front]] = back;
                        tails[front] = tails[back];
                        heads[back] = front;
                    }
                }
            }
        }
        int[] order = new int[items];
        int size = 0;
        for (long row : rows(heads, repeats)) {
            for (int item = (int) row; item >= 0; item = next[item]) {
                order[size++] = item;
            }
        }
        return order;
    }

    private static long[] rows(int[] heads, int[] repeats) {
        return IntStream.range(0, heads.length)
                .filter(item -> heads[item] == item)
                .mapToLong(item -> (long) -repeats[item] << Integer.SIZE | item)
                .sorted()
                .toArray();
    }

    private static int head(int[] heads, int item) {
        int head = item;
        while (heads[head] != head) {
            heads[head] = heads[heads[head]];
            head = heads[head];
        }
        return head;
    }
}
