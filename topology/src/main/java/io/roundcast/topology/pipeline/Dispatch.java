package io.roundcast.topology.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Gathers values in a parcel for each partition of the topic that {@link Plumbing#deliver} makes. */
public final class Dispatch<T> {
    private final List<Parcels<T>> byPartition = new ArrayList<>();

    /** @param forward takes each parcel with the key that names its partition */
    public Dispatch(Codec<T> codec, int partitions, BiConsumer<String, byte[]> forward) {
        for (int partition = 0; partition < partitions; partition++) {
            String key = Integer.toString(partition);
            byPartition.add(new Parcels<>(codec.format(), codec::write, parcel -> forward.accept(key, parcel)));
        }
    }

    public void add(int partition, T value) {
        byPartition.get(partition).add(value);
    }

    public void flush() {
        byPartition.forEach(Parcels::flush);
    }
}
