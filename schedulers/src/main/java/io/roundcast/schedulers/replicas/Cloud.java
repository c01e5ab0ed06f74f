package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sites on offer, and what a replica costs at each for one billing period. */
public final class Cloud {
    private final List<Site> sites;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Site origin;
    private final double replicaGb;
    private final double updateRate;

    /**
     * Checks that ids are distinct and that the origin is among them.
     *
     * @param origin the site that holds the original
     * @param updateRate how often the whole replica is sent in a period
     */
    public Cloud(String origin, double replicaGb, double updateRate, List<Site> sites) {
        Require.amount("replicaGb", "a replica", replicaGb);
        Require.amount("updateRate", "a replica", updateRate);
        this.sites = List.copyOf(sites);
        for (Site site : this.sites) {
            int index = indexes.size();
            if (indexes.putIfAbsent(site.id(), index) != null) {
                throw new InvalidProblemException(
                        "sites[" + index + "].id", "'" + site.id() + "' is used twice; give each site its own id");
            }
        }
        if (!has(origin)) {
            throw unknown("origin", origin);
        }
        this.origin = site(origin);
        this.replicaGb = replicaGb;
        this.updateRate = updateRate;
    }

    static InvalidProblemException unknown(String field, String site) {
        return new InvalidProblemException(field, "unknown site '" + site + "'; add it to sites, or correct the id");
    }

    public List<Site> sites() {
        return sites;
    }

    public Site origin() {
        return origin;
    }

    public boolean has(String id) {
        return indexes.containsKey(id);
    }

    public Site site(String id) {
        return sites.get(indexOf(id));
    }

    /** The ids of the sites that are at most so far from a point. */
    public List<String> within(Point point, double distance) {
        return sites.stream()
                .filter(site -> site.distanceTo(point) <= distance)
                .map(Site::id)
                .toList();
    }

    public double storageCost(Site site) {
        return replicaGb * site.storage();
    }

    /** What both ends charge for keeping a replica current. */
    public double updateCost(Site site, Site parent) {
        return updateGb() * (site.upload() + parent.download());
    }

    /** What each replica takes from its parent in a period. */
    double updateGb() {
        return replicaGb * updateRate;
    }

    int indexOf(String id) {
        Integer index = indexes.get(id);
        if (index == null) {
            throw unknown("site", id);
        }
        return index;
    }
}
