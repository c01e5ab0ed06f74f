package io.roundcast.schedulers.replicas;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Simulated annealing over sets of open sites. A move opens a site or closes a few, brings stranded users back into reach at
 * the least cost for their Lagrangian prices, and closes what no longer pays.
 */
final class Annealing {
    private static final int ROUNDS = 3;
    private static final int MOVES_PER_SITE = 100;
    private static final int MOST_CLOSED = 3;
    /** Temperatures, as shares of what an open site costs on average. */
    private static final double HOT = 0.5;

    private static final double COLD = 0.06;
    private static final double NOISE = 0.3;
    private static final int VISITS_PER_MOVE = 100;

    private final Market market;
    private final LowerBound bound;
    private final SplittableRandom random;
    private final double[] weights;
    /** The sites that the present move has changed. */
    private final IndexSet flipped;

    private OpenSites sites;
    private BitSet best;
    private double bestBill;
    private long visits;

    Annealing(Market market, LowerBound bound, BitSet start, long seed) {
        this.market = market;
        this.bound = bound;
        random = new SplittableRandom(seed);
        flipped = new IndexSet(market.sites.size());
        weights = bound.weights();
        sites = new OpenSites(market, start);
        best = start;
        bestBill = sites.bill();
    }

    /** The best sites found within so many visits to a pair of site and user. */
    BitSet search(long mostVisits) {
        for (int round = 0; round < ROUNDS && !bound.isMetBy(bestBill); round++) {
            cool(mostVisits / ROUNDS);
        }
        return best;
    }

    private void cool(long mostVisits) {
        sites = new OpenSites(market, best, weights);
        visits = 0;
        double scale = best.stream()
                .filter(site -> site != market.origin)
                .mapToDouble(site -> market.rent[site] + market.updateGb * market.download[sites.hub()])
                .average()
                .orElse(0);
        double mostMoves = (double) MOVES_PER_SITE * market.sites.size();
        double progress = 0;
        for (int moves = 1; progress < 1 && !bound.isMetBy(bestBill); moves++) {
            move(scale * HOT * Math.pow(COLD / HOT, progress));
            progress = Math.max(moves / mostMoves, (double) (visits + sites.visits()) / (double) mostVisits);
        }
    }

    private void move(double temperature) {
        double before = sites.bill();
        visits += VISITS_PER_MOVE;
        flipped.clear();
        int site = random.nextInt(market.sites.size());
        if (!sites.isOpen(site) && (sites.replicas.size() == 0 || random.nextBoolean())) {
            flip(site);
            if (sites.relieved.size() > 0 && random.nextBoolean()) {
                close(sites.relieved.draw(random));
            }
        } else if (sites.replicas.size() > 0) {
            ruin();
        }
        while (sites.stranded.size() > 0) {
            flip(rescuer(sites.stranded.draw(random)));
        }
        prune();
        double after = sites.bill();
        if (after > before - temperature * Math.log(1 - random.nextDouble())) {
            for (int at = 0; at < flipped.size(); at++) {
                sites.flip(flipped.get(at));
            }
            sites.relieved.clear();
        } else if (after < bestBill * (1 - 1e-12)) {
            best = sites.copy();
            bestBill = after;
        }
    }

    /** Closes a site, and some that one other site could replace along with it. */
    private void ruin() {
        int site = sites.replicas.draw(random);
        close(site);
        for (int more = random.nextInt(MOST_CLOSED); more > 0 && market.audience[site].length > 0; more--) {
            int other = anyOf(market.reach[anyOf(market.audience[site])]);
            close(sites.first[anyOf(market.audience[other])]);
        }
    }

    /** A site that this move has closed comes back only if no other will do. */
    private int rescuer(int user) {
        int chosen = market.reach[user][0];
        double least = Double.POSITIVE_INFINITY;
        for (int site : market.reach[user]) {
            if (!flipped.contains(site)) {
                double score = sites.costPerWeight(site) * (1 + NOISE * random.nextDouble());
                if (score < least) {
                    least = score;
                    chosen = site;
                }
            }
        }
        return chosen;
    }

    private void prune() {
        while (sites.relieved.size() > 0) {
            int chosen = OpenSites.NONE;
            double most = 0;
            for (int at = sites.relieved.size() - 1; at >= 0; at--) {
                int site = sites.relieved.get(at);
                double saving = sites.isSpare(site) ? sites.saving(site) : -1;
                if (saving < 0) {
                    sites.relieved.remove(site);
                } else if (saving >= most) {
                    most = saving;
                    chosen = site;
                }
            }
            close(chosen);
        }
    }

    private void close(int site) {
        if (site != OpenSites.NONE && site != market.origin && sites.isOpen(site)) {
            flip(site);
        }
    }

    private void flip(int site) {
        sites.flip(site);
        if (flipped.contains(site)) {
            flipped.remove(site);
        } else {
            flipped.add(site);
        }
    }

    private int anyOf(int[] indexes) {
        return indexes[random.nextInt(indexes.length)];
    }
}
