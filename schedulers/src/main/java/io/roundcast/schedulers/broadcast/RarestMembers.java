package io.roundcast.schedulers.broadcast;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** Cuts each bundle down to the items that may hold it up, and merges the bundles that are then alike. */
final class RarestMembers {
    private RarestMembers() {}

    /**
     * The demand with only those members that air at most so many times as often as their bundle's rarest.
     *
     * @param wantedSize which bundles to keep, by the number of members left
     */
    static Demand of(Demand demand, int[] repeats, int widestRatio, IntPredicate wantedSize) {
        Map<IntBuffer, Double> merged = new LinkedHashMap<>(2 * demand.bundles.length);
        for (int bundle = 0; bundle < demand.bundles.length; bundle++) {
            int mostRepeats = widestRatio * demand.fewestRepeats(bundle, repeats);
            int[] rarest = new int[demand.bundles[bundle].length];
            int size = 0;
            for (int item : demand.bundles[bundle]) {
                if (repeats[item] <= mostRepeats) {
                    rarest[size++] = item;
                }
            }
            if (wantedSize.test(size)) {
                Arrays.sort(rarest, 0, size);
                merged.merge(IntBuffer.wrap(Arrays.copyOf(rarest, size)), demand.chances[bundle], Double::sum);
            }
        }
        return demand.withBundles(
                merged.keySet().stream().map(IntBuffer::array).toArray(int[][]::new),
                merged.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
