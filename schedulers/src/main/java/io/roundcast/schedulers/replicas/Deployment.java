package io.roundcast.schedulers.replicas;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The sites that are open so far. Each is fed by the one with the lowest download price among those opened before it (Chen,
 * section 4.3.3), so the order of opening is all that it takes to rebuild the tree.
 */
public final class Deployment {
    /** An open site other than the origin. */
    public record Replica(Site site, Site parent, long readyAtMillis) {}

    /** The time from which a site serves that needs no provisioning. */
    static final long ALWAYS = Long.MIN_VALUE;

    private final Cloud cloud;
    private final Map<String, Replica> replicas = new LinkedHashMap<>();
    private Site feed;

    /** With only the origin open. */
    public Deployment(Cloud cloud) {
        this.cloud = cloud;
        this.feed = cloud.origin();
    }

    /** Does nothing to a site that is open. */
    public void open(Site site, long readyAtMillis) {
        if (!isOpen(site)) {
            replicas.put(site.id(), new Replica(site, feed, readyAtMillis));
            feed = site.download() < feed.download() ? site : feed;
        }
    }

    /** In order of opening. */
    public List<Replica> replicas() {
        return List.copyOf(replicas.values());
    }

    public boolean isOpen(Site site) {
        return replicas.containsKey(site.id())
                || site.id().equals(cloud.origin().id());
    }

    /** Who answers a request that is meant for a site: the site once it is ready, and until then the origin. */
    public Site serverFor(Site site, long atMillis) {
        Replica replica = replicas.get(site.id());
        return replica != null && replica.readyAtMillis() <= atMillis ? site : cloud.origin();
    }

    /** Of the sites in a user's reach that can serve at this time, the one with the lowest download price. */
    public Optional<Site> cheapestReady(User user, long atMillis) {
        return user.sites().stream()
                .map(cloud::site)
                .filter(site -> serverFor(site, atMillis).equals(site))
                .min(Comparator.comparingDouble(Site::download));
    }

    Cloud cloud() {
        return cloud;
    }

    double openingCost(Site site) {
        return isOpen(site) ? 0 : cloud.storageCost(site) + cloud.updateCost(site, feed);
    }

    /** The site in reach that adds least to the bill for so much traffic. Of equals it takes one that is open. */
    Site cheapest(User user, double gb) {
        return user.sites().stream()
                .map(cloud::site)
                .min(Comparator.comparingDouble((Site site) -> openingCost(site) + gb * site.download())
                        .thenComparing(site -> !isOpen(site))
                        .thenComparingDouble(Site::download))
                .orElseThrow();
    }

    Layout layout(Map<String, String> assignment) {
        Map<String, String> parents = new LinkedHashMap<>();
        replicas.forEach((id, replica) -> parents.put(id, replica.parent().id()));
        return new Layout(parents, assignment);
    }
}
