package io.roundcast.topology;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.AreaPartitioner;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;

/** Finds the instance whose task holds an area. */
final class AreaOwner {
    private AreaOwner() {}

    /** Its {@code host:port}; empty before the first assignment, and while the pipelines stop. */
    @SuppressWarnings("removal") // deprecated, yet the one method that a partitioner requires
    static Optional<String> find(KafkaStreams streams, int partitions, Area area) {
        try {
            KeyQueryMetadata found = streams.queryMetadataForKey(
                    TallyTable.STORE.name(),
                    area.name(),
                    (topic, name, value, count) -> Optional.of(Set.of(AreaPartitioner.partitionOf(name, partitions))));
            return Optional.ofNullable(found)
                    .map(KeyQueryMetadata::activeHost)
                    .filter(host -> host.port() > 0)
                    .map(host ->
                            (host.host().contains(":") ? "[" + host.host() + "]" : host.host()) + ":" + host.port());
        } catch (InvalidStateStoreException | IllegalStateException notRunning) {
            return Optional.empty();
        }
    }
}
