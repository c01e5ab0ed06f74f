package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Arranges numbered things by a key. */
final class Groups {
    private Groups() {}

    /** For each key below {@code count}, the positions that hold it, in order. Negative keys are left out. */
    static int[][] byKey(int[] keys, int count) {
        int[] sizes = new int[count];
        for (int key : keys) {
            if (key >= 0) {
                sizes[key]++;
            }
        }
        int[][] groups = new int[count][];
        Arrays.setAll(groups, key -> new int[sizes[key]]);
        for (int at = keys.length - 1; at >= 0; at--) {
            if (keys[at] >= 0) {
                groups[keys[at]][--sizes[keys[at]]] = at;
            }
        }
        return groups;
    }

    /** The members by rising key; ties keep their order. */
    static int[] sorted(int[] members, IntToDoubleFunction key) {
        return ordered(members, Comparator.comparingDouble(key::applyAsDouble));
    }

    static int[] ordered(int[] members, Comparator<Integer> order) {
        return Arrays.stream(members)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    static int[] shuffled(int[] members, SplittableRandom random) {
        int[] order = members.clone();
        for (int at = 1; at < order.length; at++) {
            int other = random.nextInt(at + 1);
            order[at] = order[other];
            order[other] = members[at];
        }
        return order;
    }
}
