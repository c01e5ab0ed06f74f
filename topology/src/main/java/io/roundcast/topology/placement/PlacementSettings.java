package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Position;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How an area's caches are filled.
 *
 * @param algorithm one of the planner's
 * @param margin the share of its value that a new placement must gain to replace a valid one
 * @param budgetBytes the most that one version adds
 * @param caches as configured; events can change them
 * @param positions of the groups that have one
 */
public record PlacementSettings(
        Planner planner,
        String algorithm,
        Duration replan,
        double margin,
        long budgetBytes,
        Map<String, Cache> caches,
        Map<String, Position> positions,
        Coded coded,
        Staging staging,
        Replicas replicas) {
    public static final long NO_BUDGET = Long.MAX_VALUE;
    public static final PlacementSettings DEFAULTS = new PlacementSettings(
            Planner.CACHING,
            "default",
            Duration.ofSeconds(30),
            0.02,
            NO_BUDGET,
            Map.of(),
            Map.of(),
            new Coded(Duration.ofMinutes(1), Duration.ofMinutes(5), Duration.ofHours(24)),
            new Staging(0.2, 0, 1),
            new Replicas(
                    Optional.empty(), 1_000_000_000, 1, Optional.empty(), Duration.ofMinutes(20), Duration.ofDays(30)));

    /**
     * For users who move.
     *
     * @param slot one step of a walk
     * @param deadline the time that a user has to collect a file
     * @param halfLife the age at which a move counts half
     */
    public record Coded(Duration slot, Duration deadline, Duration halfLife) {}

    /**
     * For missions.
     *
     * @param pushWeight the weight of getting an object to its cache; the users' fetches have the rest
     * @param occupation the share of an object's size that it also blocks in the caches within a hop
     */
    public record Staging(double pushWeight, double occupation, double hop) {}

    /**
     * For cloud sites.
     *
     * @param origin the cache that holds the original
     * @param updateRate how often the whole replica is sent in a period
     * @param reach the distance within which a site serves a group; if empty, it serves those that it covers
     * @param provisioning from opening a site until it serves
     * @param period of billing, after which the sites are chosen anew
     */
    public record Replicas(
            Optional<String> origin,
            long bytes,
            double updateRate,
            Optional<Double> reach,
            Duration provisioning,
            Duration period) {}

    public PlacementSettings {
        caches = Collections.unmodifiableMap(new TreeMap<>(caches));
        positions = Map.copyOf(positions);
    }

    public static PlacementSettings of(Area area) {
        return area.sections().get(PlacementSettings.class).orElse(DEFAULTS);
    }
}
