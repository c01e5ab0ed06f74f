package io.roundcast.schedulers.replicas;

import java.util.Arrays;
import java.util.BitSet;

/** A set of open sites with its bill, kept current as sites open and close. Users may be stranded for a while, and are then billed at their least delivery. */
final class OpenSites {
    static final int NONE = -1;

    /** The users that no open site reaches. */
    final IndexSet stranded;
    /** The open sites but the origin. */
    final IndexSet replicas;
    /** The sites that have become less needed since the caller last emptied this. */
    final IndexSet relieved;
    /** Each user's cheapest open site. */
    final int[] first;

    private final Market market;
    private final BitSet open = new BitSet();
    private final int[] second;
    /** How many users have no other site than this. */
    private final int[] dependents;
    /** What its users would be billed more without this site. */
    private final double[] advantage;

    /** How much each user matters to a search. */
    private final double[] weights;
    /** The weight of each site's dependents. */
    private final double[] burden;

    private double rentAndDelivery;
    private int hub;
    private long visits;

    OpenSites(Market market, BitSet sites) {
        this(market, sites, new double[market.gb.length]);
    }

    OpenSites(Market market, BitSet sites, double[] weights) {
        this.market = market;
        this.weights = weights.clone();
        burden = new double[market.sites.size()];
        hub = market.origin;
        int users = market.gb.length;
        stranded = new IndexSet(users);
        replicas = new IndexSet(market.sites.size());
        relieved = new IndexSet(market.sites.size());
        first = new int[users];
        second = new int[users];
        dependents = new int[market.sites.size()];
        advantage = new double[dependents.length];
        Arrays.fill(first, NONE);
        Arrays.fill(second, NONE);
        for (int user = 0; user < users; user++) {
            stranded.add(user);
            rentAndDelivery += market.leastDelivery(user);
        }
        sites.stream().forEach(this::flip);
        replicas.remove(market.origin);
    }

    boolean isOpen(int site) {
        return open.get(site);
    }

    BitSet copy() {
        return (BitSet) open.clone();
    }

    int hub() {
        return hub;
    }

    double bill() {
        return rentAndDelivery + market.feedCost(replicas.size(), hub);
    }

    /** The work done so far. */
    long visits() {
        return visits;
    }

    /** Whether a site is open, and can close without stranding a user. */
    boolean isSpare(int site) {
        return replicas.contains(site) && dependents[site] == 0;
    }

    /** The weight that closing a site would strand. */
    double burden(int site) {
        return dependents[site] == 0 ? 0 : burden[site];
    }

    void weighStranded(double more) {
        for (int at = 0; at < stranded.size(); at++) {
            weights[stranded.get(at)] += more;
        }
        visits += stranded.size();
    }

    /** What closing a replica saves. */
    double saving(int site) {
        visits++;
        double feed = site == hub
                ? market.feedCost(replicas.size(), hub) - market.feedCost(replicas.size() - 1, open.nextSetBit(hub + 1))
                : market.updateGb * market.download[hub];
        return market.rent[site] + feed - advantage[site];
    }

    /** What opening a site adds to the bill, for each unit of stranded weight that it reaches. */
    double costPerWeight(int site) {
        double cost = market.rent[site]
                + market.feedCost(replicas.size() + 1, Math.min(site, hub))
                - market.feedCost(replicas.size(), hub);
        double weight = 0;
        for (int user : market.audience[site]) {
            if (first[user] == NONE) {
                weight += weights[user];
                cost += market.gb[user] * market.download[site] - market.leastDelivery(user);
            } else if (site < first[user]) {
                cost -= market.gb[user] * (market.download[first[user]] - market.download[site]);
            }
        }
        visits += market.audience[site].length;
        return cost / weight;
    }

    void flip(int site) {
        visits += market.audience[site].length;
        if (open.get(site)) {
            close(site);
        } else {
            open(site);
        }
    }

    private void open(int site) {
        if (site < hub) {
            relieved.add(hub);
            hub = site;
        }
        open.set(site);
        replicas.add(site);
        rentAndDelivery += market.rent[site];
        for (int user : market.audience[site]) {
            int former = first[user];
            if (former == NONE) {
                stranded.remove(user);
                rank(user, site, NONE);
            } else if (second[user] == NONE || site < second[user]) {
                relieved.add(former);
                rank(user, Math.min(site, former), Math.max(site, former));
            }
        }
    }

    private void close(int site) {
        open.clear(site);
        hub = open.nextSetBit(hub);
        replicas.remove(site);
        rentAndDelivery -= market.rent[site];
        for (int user : market.audience[site]) {
            if (first[user] == site || second[user] == site) {
                int left = first[user] == site ? second[user] : first[user];
                if (left == NONE) {
                    stranded.add(user);
                }
                rank(user, left, left == NONE ? NONE : openAfter(user, second[user]));
            }
        }
    }

    private int openAfter(int user, int after) {
        visits += market.reach[user].length;
        for (int site : market.reach[user]) {
            if (site > after && open.get(site)) {
                return site;
            }
        }
        return NONE;
    }

    private void rank(int user, int cheapest, int next) {
        tally(user, -1);
        first[user] = cheapest;
        second[user] = next;
        tally(user, 1);
    }

    private void tally(int user, int sign) {
        int site = first[user];
        if (site == NONE) {
            return;
        }
        double excess = sign * (market.gb[user] * market.download[site] - market.leastDelivery(user));
        rentAndDelivery += excess;
        if (second[user] == NONE) {
            dependents[site] += sign;
            burden[site] += sign * weights[user];
            advantage[site] -= excess;
        } else {
            advantage[site] += sign * market.gb[user] * (market.download[second[user]] - market.download[site]);
        }
    }
}
