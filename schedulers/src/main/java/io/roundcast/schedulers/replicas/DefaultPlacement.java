package io.roundcast.schedulers.replicas;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Our default: the better of Greedy Site and Greedy User, improved by {@link Annealing} and {@link Weighting} among the sites that the prices of
 * {@link LowerBound} favour, after the core problems of Caprara, Fischetti and Toth, "A Heuristic Method for the Set Covering
 * Problem". Never dearer than those two. Its work is bounded, and it stops when it meets the bound.
 */
final class DefaultPlacement {
    private static final long LEAST_VISITS = 36_000_000;
    private static final long VISITS_PER_PAIR = 1_000;
    private static final long MOST_VISITS = 200_000_000;
    private static final int SITES_PER_USER = 5;
    private static final int HUBS = 10;

    private DefaultPlacement() {}

    /** The better of the paper's layouts, with the best tree and assignment for its sites. */
    static BitSet start(ReplicaProblem problem, Market market) {
        BitSet bySite = market.openIn(GreedySite.place(problem));
        BitSet byUser = market.openIn(GreedyUser.place(problem));
        return new OpenSites(market, bySite).bill() <= new OpenSites(market, byUser).bill() ? bySite : byUser;
    }

    static Layout improve(Market market, BitSet start, LowerBound bound, long seed) {
        Layout layout = market.layout(start);
        double bill = new OpenSites(market, start).bill();
        if (bound.isMetBy(bill)) {
            return layout;
        }
        BitSet promising = promising(market, bound, bill);
        promising.or(start);
        Market core = market.restrictedTo(promising);
        long visits = Math.max(LEAST_VISITS, Math.min(MOST_VISITS, VISITS_PER_PAIR * core.pairs));
        BitSet annealed = new Annealing(core, bound, core.openIn(layout), seed).search(visits / 3);
        return core.layout(new Weighting(core, bound, annealed, seed).search(visits - visits / 3));
    }

    private static BitSet promising(Market market, LowerBound bound, double bill) {
        BitSet sites = new BitSet();
        for (int[] near : market.reach) {
            Arrays.stream(near)
                    .filter(site -> bound.withSite(site) < bill)
                    .boxed()
                    .sorted(Comparator.comparingDouble(bound::withSite))
                    .limit(SITES_PER_USER)
                    .forEach(sites::set);
        }
        IntStream.range(0, market.origin)
                .boxed()
                .sorted(Comparator.comparingDouble(bound::withHub))
                .limit(HUBS)
                .forEach(sites::set);
        return sites;
    }
}
