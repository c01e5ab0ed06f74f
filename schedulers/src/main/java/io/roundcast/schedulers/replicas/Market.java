package io.roundcast.schedulers.replicas;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A problem in arrays, with sites in rising order of download price, and users of the same reach merged into one.
 *
 * <p>A set of open sites settles all else. Each user takes the first open site in its reach. The first open site of all is the
 * hub: the origin feeds it and it feeds the rest, and no tree costs less, since every tree has a child of the origin.
 */
final class Market {
    final List<Site> sites;
    final int origin;
    /** What a site costs apart from its parent's download price. */
    final double[] rent;

    final double[] download;
    final double updateGb;
    final double[] gb;
    /** Each user's sites, in rising order. */
    final int[][] reach;

    final int[][] audience;
    final long pairs;

    private final ReplicaProblem problem;
    private final double[] leastDelivery;

    private Market(ReplicaProblem problem, List<Site> sites, double[] gb, int[][] reach) {
        Cloud cloud = problem.cloud();
        this.problem = problem;
        this.sites = sites;
        this.gb = gb;
        this.reach = reach;
        origin = sites.indexOf(cloud.origin());
        updateGb = cloud.updateGb();
        download = sites.stream().mapToDouble(Site::download).toArray();
        rent = sites.stream()
                .mapToDouble(site -> cloud.storageCost(site) + cloud.updateGb() * site.upload())
                .toArray();
        rent[origin] = 0;
        leastDelivery = new double[gb.length];
        Arrays.setAll(leastDelivery, user -> gb[user] * download[reach[user][0]]);
        audience = new Coverage(reach, sites.size()).audience;
        pairs = Arrays.stream(reach).mapToLong(near -> near.length).sum();
    }

    static Market of(ReplicaProblem problem) {
        Cloud cloud = problem.cloud();
        // The origin leads its equals, so that a hub is always cheaper than it.
        List<Site> sites = cloud.sites().stream()
                .sorted(Comparator.comparingDouble(Site::download).thenComparing(site -> !site.equals(cloud.origin())))
                .toList();
        int[] ranks = new int[sites.size()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[cloud.indexOf(sites.get(rank).id())] = rank;
        }
        int origin = sites.indexOf(cloud.origin());
        Map<List<Integer>, Double> merged = new LinkedHashMap<>();
        for (User user : problem.users()) {
            List<Integer> near = user.sites().stream()
                    .map(site -> ranks[cloud.indexOf(site)])
                    .sorted()
                    .toList();
            // The origin is always open, so a user that it reaches has no use for a dearer site.
            merged.merge(
                    near.contains(origin) ? near.subList(0, near.indexOf(origin) + 1) : near, user.gb(), Double::sum);
        }
        return new Market(
                problem,
                sites,
                merged.values().stream().mapToDouble(Double::doubleValue).toArray(),
                merged.keySet().stream()
                        .map(near -> near.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new));
    }

    /** The same users with only some of the sites, among them the origin and one in reach of each user. */
    Market restrictedTo(BitSet kept) {
        int[] old = kept.stream().toArray();
        return new Market(
                problem,
                kept.stream().mapToObj(sites::get).toList(),
                gb,
                Arrays.stream(reach)
                        .map(near -> Arrays.stream(near)
                                .filter(kept::get)
                                .map(site -> Arrays.binarySearch(old, site))
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** What the parents charge for feeding so many replicas through a hub, which may be the origin. */
    double feedCost(int replicas, int hub) {
        return updateGb * (download[origin] + (replicas - 1) * download[hub]);
    }

    /** The least that a user's volume can cost. */
    double leastDelivery(int user) {
        return leastDelivery[user];
    }

    /** Whether every bill is a whole number. */
    boolean isIntegral() {
        return IntStream.range(0, sites.size())
                .allMatch(site -> isWhole(rent[site])
                        && isWhole(updateGb * download[site])
                        && Arrays.stream(audience[site]).allMatch(user -> isWhole(gb[user] * download[site])));
    }

    /** The open sites of a layout, the origin among them. */
    BitSet openIn(Layout layout) {
        BitSet open = new BitSet();
        for (int site = 0; site < sites.size(); site++) {
            open.set(
                    site,
                    site == origin
                            || layout.parents().containsKey(sites.get(site).id()));
        }
        return open;
    }

    /** The cheapest layout on these sites, which must reach every user. */
    Layout layout(BitSet open) {
        Deployment deployment = new Deployment(problem.cloud());
        open.stream().forEach(site -> deployment.open(sites.get(site), Deployment.ALWAYS));
        Map<String, String> assignment = new LinkedHashMap<>();
        for (User user : problem.users()) {
            assignment.put(
                    user.id(), deployment.cheapestReady(user, 0).orElseThrow().id());
        }
        return deployment.layout(assignment);
    }

    private static boolean isWhole(double cost) {
        return cost == Math.rint(cost);
    }
}
