package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Holding;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A place for each need.
 *
 * @param places in the order of the needs
 * @param bound what no placement of the needs can cost less than, where that is proven
 */
record StagingTarget(
        List<MissionNeed> needs,
        List<String> places,
        @Nullable Double bound) {
    double cost() {
        return IntStream.range(0, needs.size())
                .mapToDouble(index -> needs.get(index).costAt(places.get(index)))
                .sum();
    }

    /** First the objects that have no source, then those that save the most for their size. One may come twice. */
    List<Holding> holdings() {
        return IntStream.range(0, needs.size())
                .filter(index -> !places.get(index).equals(MissionNeed.SOURCE))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -savingPerByte(needs.get(index), places.get(index))))
                .map(index -> new Holding(
                        places.get(index),
                        needs.get(index).name(),
                        needs.get(index).bytes(),
                        null,
                        null))
                .toList();
    }

    private static double savingPerByte(MissionNeed need, String cache) {
        return (need.costAt(MissionNeed.SOURCE) - need.costAt(cache)) / need.bytes();
    }
}
