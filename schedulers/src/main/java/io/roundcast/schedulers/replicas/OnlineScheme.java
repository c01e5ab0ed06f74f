package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.Algorithm;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The ways to follow requests without knowing those to come (Chen, section 4.5). A user is assigned at its first request, in
 * time linear in the sites. None has a guarantee: the first request says nothing of a user's volume.
 */
public enum OnlineScheme implements Algorithm {
    /** Greedy Request Only: Algorithm 11, starting from the origin alone. */
    GRO,
    /** Greedy Request with Preallocation: Algorithm 11, starting from the sites that Greedy Site picks for past volumes. */
    GRP,
    /** Greedy Site Only: those sites and no others, even if that leaves a user out of reach. */
    GSO;

    /** What to open before a period's first request, given the users and volumes of the past. */
    public Layout preallocate(ReplicaProblem past) {
        return this == GRO ? new Layout(Map.of(), Map.of()) : GreedySite.place(past);
    }

    /**
     * Chooses a user's site, and opens it if need be.
     *
     * @param gb the size of the first request
     * @param readyAtMillis from when a site that opens now can serve
     */
    public Site assign(Deployment deployment, User user, double gb, long readyAtMillis) {
        if (this == GSO) {
            return deployment.cheapestReady(user, Long.MAX_VALUE).orElseGet(() -> nearestOpen(deployment, user));
        }
        Site site = deployment.cheapest(user, gb);
        deployment.open(site, readyAtMillis);
        return site;
    }

    /** Without positions no site is nearer than another, and the price decides. */
    private static Site nearestOpen(Deployment deployment, User user) {
        return Stream.concat(
                        Stream.of(deployment.cloud().origin()),
                        deployment.replicas().stream().map(Deployment.Replica::site))
                .min(Comparator.comparingDouble((Site site) ->
                                user.position().map(site::distanceTo).orElse(0.0))
                        .thenComparingDouble(Site::download))
                .orElseThrow();
    }
}
