package io.roundcast.topology.pipeline;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** Sends each record to the partition of its area. */
public final class AreaPartitioner<V> implements StreamPartitioner<String, V> {
    private final BiFunction<String, V, String> areaOf;

    AreaPartitioner(BiFunction<String, V, String> areaOf) {
        this.areaOf = areaOf;
    }

    /** The partition that holds an area, among so many. */
    public static int partitionOf(String area, int partitions) {
        return Utils.toPositive(Utils.murmur2(area.getBytes(StandardCharsets.UTF_8))) % partitions;
    }

    @Override
    @SuppressWarnings("removal") // deprecated, yet the one method that the interface requires
    public Optional<Set<Integer>> partitions(String topic, String key, V value, int partitions) {
        return Optional.of(Set.of(partitionOf(areaOf.apply(key, value), partitions)));
    }
}
