package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.topology.facts.Desk;
import java.util.List;

/** The ways to decide what an area's caches hold. */
public enum Planner implements Algorithm {
    /** Whole objects by each group's demand, routed within each cache's bandwidth. */
    CACHING,
    /** Coded shares of objects, for users who pass several caches. */
    CODED,
    /** A mission's objects near its users. */
    STAGING,
    /** Whole replicas at cloud sites, for the least bill. */
    REPLICAS;

    /** The names that {@code placement.algorithm} accepts with this planner. */
    public List<String> algorithms() {
        return switch (this) {
            case CACHING -> CachingPlacer.algorithms();
            case CODED -> CodedPlacer.algorithms();
            case STAGING -> StagingPlacer.algorithms();
            case REPLICAS -> ReplicaPlacer.algorithms();
        };
    }

    Placer open(Desk desk) {
        return switch (this) {
            case CACHING -> new CachingPlacer(desk);
            case CODED -> new CodedPlacer(desk);
            case STAGING -> new StagingPlacer(desk);
            case REPLICAS -> new ReplicaPlacer(desk);
        };
    }
}
