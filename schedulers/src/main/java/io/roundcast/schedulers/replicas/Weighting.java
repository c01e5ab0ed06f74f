package io.roundcast.schedulers.replicas;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A search that always stays below the best bill, at the price of stranding users. Those who stay stranded gain weight until
 * it pays to strand others, which leads out of the traps that hold annealing where reach matters more than delivery. After Gao,
 * Yao, Weise and Li, "An Efficient Local Search Heuristic with Row Weighting for the Unicost Set Covering Problem".
 */
final class Weighting {
    private static final int STEPS_PER_SITE = 500;
    private static final int VISITS_PER_STEP = 30;
    private static final double GAIN = 0.02;
    /** A site keeps its state for up to so many steps. */
    private static final int TENURE = 3;

    private final Market market;
    private final LowerBound bound;
    private final SplittableRandom random;
    private final OpenSites sites;
    private final long[] frozenUntil;
    private long step;

    Weighting(Market market, LowerBound bound, BitSet start, long seed) {
        this.market = market;
        this.bound = bound;
        random = new SplittableRandom(seed);
        sites = new OpenSites(market, start, bound.weights());
        frozenUntil = new long[market.sites.size()];
    }

    /** The best sites found within so many visits to a pair of site and user. */
    BitSet search(long mostVisits) {
        BitSet best = sites.copy();
        double target = bound.justBelow(sites.bill());
        while (target >= bound.value()
                && ++step < (long) STEPS_PER_SITE * market.sites.size()
                && sites.visits() + VISITS_PER_STEP * step < mostVisits) {
            if (sites.bill() > target) {
                int site = mostWasteful();
                if (site == OpenSites.NONE) {
                    break;
                }
                flip(site);
            } else if (sites.stranded.size() > 0) {
                sites.weighStranded(GAIN);
                flip(rescuer(sites.stranded.draw(random)));
            } else {
                best = sites.copy();
                target = bound.justBelow(sites.bill());
            }
        }
        return best;
    }

    /** The replica that strands the least weight for what it saves; a frozen one only if no other saves anything. */
    private int mostWasteful() {
        int chosen = OpenSites.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < sites.replicas.size(); at++) {
            int site = sites.replicas.get(at);
            double saving = sites.saving(site);
            if (saving > 0) {
                double score = frozenUntil[site] >= step ? Double.MAX_VALUE : sites.burden(site) / saving;
                if (score < least) {
                    least = score;
                    chosen = site;
                }
            }
        }
        return chosen;
    }

    private int rescuer(int user) {
        int[] near = market.reach[user];
        int chosen = near[random.nextInt(near.length)];
        double least = Double.POSITIVE_INFINITY;
        for (int site : near) {
            double score = frozenUntil[site] >= step ? Double.POSITIVE_INFINITY : sites.costPerWeight(site);
            if (score < least) {
                least = score;
                chosen = site;
            }
        }
        return chosen;
    }

    private void flip(int site) {
        sites.flip(site);
        frozenUntil[site] = step + 2 + random.nextInt(TENURE);
    }
}
