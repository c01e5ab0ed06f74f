package io.roundcast.perf.interests;

import io.roundcast.schedulers.interests.CatalogItem;
import io.roundcast.schedulers.interests.Listener;
import io.roundcast.schedulers.interests.Position;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws listeners and items as the paper does: evenly in a cube of side 4. */
final class Crowd {
    private static final double SIDE = 4;

    private final int dimensions;
    private final SplittableRandom random;

    Crowd(int dimensions, long seed) {
        this.dimensions = dimensions;
        random = new SplittableRandom(seed);
    }

    List<Listener> listeners(int count, int heaviest) {
        return Stream.generate(() -> new Listener(position(), 1 + random.nextInt(heaviest)))
                .limit(count)
                .toList();
    }

    List<CatalogItem> catalog(int count) {
        return IntStream.range(0, count)
                .mapToObj(item -> new CatalogItem("item-" + item, position()))
                .toList();
    }

    private Position position() {
        return Position.of(random.doubles(dimensions, 0, SIDE).toArray());
    }
}
