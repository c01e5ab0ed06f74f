package io.roundcast.schedulers.gather;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The orders in which the paper's one-shot algorithms take items (Chen, sections 5.4.3 and 5.6.1). */
enum ItemOrder {
    /** The earliest last starting time first, then the heaviest, then the nearest to the sink. */
    LAST_START,
    /** The heaviest first, then the earliest last starting time, then the nearest. */
    WEIGHT,
    /** The nearest first, then the earliest last starting time, then the heaviest. */
    DISTANCE,
    /** One order, drawn from the seed. */
    RANDOM;

    /** An item and the hop that it takes next. */
    record Parcel(int item, int hop) {}

    /** The items that can arrive, each at its first hop. */
    static Stream<Parcel> parcels(Hops hops) {
        return IntStream.range(0, hops.ofItem.length)
                .filter(item -> hops.ofItem[item] != Hops.NONE)
                .mapToObj(item -> new Parcel(item, hops.ofItem[item]));
    }

    Comparator<Parcel> comparator(Hops hops, long seed) {
        Comparator<Parcel> urgent = Comparator.comparingInt(parcel -> hops.lastStart(parcel.hop()));
        Comparator<Parcel> heavy = Comparator.comparingDouble(
                parcel -> -hops.problem.items().get(parcel.item()).weight());
        Comparator<Parcel> near = Comparator.comparingInt(parcel -> hops.depth(parcel.hop()));
        return switch (this) {
            case LAST_START -> urgent.thenComparing(heavy).thenComparing(near);
            case WEIGHT -> heavy.thenComparing(urgent).thenComparing(near);
            case DISTANCE -> near.thenComparing(urgent).thenComparing(heavy);
            case RANDOM -> {
                long[] lots =
                        new SplittableRandom(seed).longs(hops.ofItem.length).toArray();
                yield Comparator.comparingLong(parcel -> lots[parcel.item()]);
            }
        };
    }
}
