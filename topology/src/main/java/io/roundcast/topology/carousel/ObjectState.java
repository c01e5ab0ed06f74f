package io.roundcast.topology.carousel;

import io.roundcast.topology.demand.Tally;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.demand.Variation;
import io.roundcast.topology.pipeline.AreaPartitioner;
import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * What an area's planner holds on one object.
 *
 * @param requests its requests that were demand, with no decay; 0 where it was never asked for, or has been forgotten
 * @param recentRequests the same, each weighted by its age
 * @param loggedBytes its size as the log shows it
 * @param foundBytes its size as a transmitter found it
 * @param fault why a transmitter could not air it
 * @param variation how its answers differ; null where they are steady
 */
public record ObjectState(
        long requests,
        double recentRequests,
        @Nullable Long loggedBytes,
        @Nullable Long foundBytes,
        @Nullable String fault,
        @Nullable Variation variation) {

    /** An object whose answers are steady. */
    public ObjectState(
            long requests,
            double recentRequests,
            @Nullable Long loggedBytes,
            @Nullable Long foundBytes,
            @Nullable String fault) {
        this(requests, recentRequests, loggedBytes, foundBytes, fault, null);
    }

    /**
     * Reads the stores. Empty while they are being restored, and where another instance holds the area.
     *
     * @param latest the event time of the area's newest request
     */
    public static Optional<ObjectState> read(
            KafkaStreams streams, int partitions, Area area, String object, Instant latest) {
        int partition = AreaPartitioner.partitionOf(area.name(), partitions);
        try {
            Tally tally = TallyTable.in(store(streams, TallyTable.STORE.name(), partition), area.name(), area.demand())
                    .ofObject(object);
            Finding finding = ObjectState.<Finding>store(streams, Findings.STORE, partition)
                    .get(Findings.key(area.name(), object));
            return Optional.of(new ObjectState(
                    tally == null ? 0 : tally.count(),
                    tally == null
                            ? 0
                            : tally.weight()
                                    * Math.min(
                                            1,
                                            tally.fading(
                                                    latest.toEpochMilli(),
                                                    area.demand().halfLife())),
                    tally == null || tally.bytes() == 0 ? null : tally.bytes(),
                    finding == null || !finding.fault().isEmpty() ? null : finding.bytes(),
                    finding == null || finding.fault().isEmpty() ? null : finding.fault(),
                    tally == null ? null : Variation.of(object, tally)));
        } catch (InvalidStateStoreException | IllegalStateException notHere) {
            return Optional.empty();
        }
    }

    private static <V> ReadOnlyKeyValueStore<String, V> store(KafkaStreams streams, String store, int partition) {
        return streams.store(StoreQueryParameters.fromNameAndType(store, QueryableStoreTypes.<String, V>keyValueStore())
                .withPartition(partition));
    }
}
