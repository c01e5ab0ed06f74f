package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.Position;
import io.roundcast.schemas.avro.SitePrices;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A cache that is online.
 *
 * @param bitsPerSecond what it can serve; infinite where there is no limit
 * @param covers the groups in its reach; if empty, all
 */
public record Cache(
        String id,
        long storageBytes,
        double bitsPerSecond,
        Optional<Set<String>> covers,
        Optional<Position> position,
        SitePrices prices) {
    /** A cache of which only the size is known. */
    public static Cache of(String id, long storageBytes) {
        return new Cache(
                id,
                storageBytes,
                Double.POSITIVE_INFINITY,
                Optional.empty(),
                Optional.empty(),
                new SitePrices(0.0, 0.0, 0.0));
    }

    public boolean covers(String group) {
        return covers.map(groups -> groups.contains(group)).orElse(true);
    }

    /** With the fields that an event has set. */
    Cache changedBy(CacheSpec spec) {
        return new Cache(
                id,
                Objects.requireNonNullElse(spec.getStorageBytes(), storageBytes),
                Objects.requireNonNullElse(spec.getBitsPerSecond(), bitsPerSecond),
                Optional.ofNullable(spec.getCovers())
                        .map(groups -> Set.copyOf(groups))
                        .or(() -> covers),
                Optional.ofNullable(spec.getPosition()).or(() -> position),
                Objects.requireNonNullElse(spec.getPrices(), prices));
    }
}
