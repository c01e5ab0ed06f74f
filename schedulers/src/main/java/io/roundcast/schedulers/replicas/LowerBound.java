package io.roundcast.schedulers.replicas;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/**
 * The Lagrangian dual of "every user is served": each user offers a price, and the sites that profit from the offers open.
 * That choice is made exactly, hub included, so any prices prove a bound. They rise by deflected subgradient steps (Camerini,
 * Fratta and Maffioli, "On Improving Relaxation Methods by Modified Gradient Techniques"), each one pass over the pairs in reach.
 */
final class LowerBound {
    private static final int MOST_STEPS = 1000;
    private static final long MOST_VISITS = 100_000_000;
    private static final int PATIENCE = 20;
    private static final double DEFLECTION = 0.7;
    private static final double SHORTEST_STRIDE = 1e-4;
    private static final double LEAST_WEIGHT = 0.2;
    private static final double ROUNDING = 1e-9;
    /** A bill this close to the bound counts as meeting it. */
    private static final double MET = 1e-6;

    private final Market market;
    private final boolean integral;
    /** Each site's rent, less what the offers exceed its deliveries by. */
    private final double[] loss;
    /** The relaxation's value with each site as the hub; infinite for those that cannot be. */
    private final double[] asHub;

    private double[] prices;
    private double best = Double.NEGATIVE_INFINITY;
    private int hub;

    /** The bill of a known layout sets the length of the steps. */
    LowerBound(Market market, double known) {
        this.market = market;
        integral = market.isIntegral();
        loss = new double[market.sites.size()];
        asHub = new double[loss.length];
        Arrays.fill(asHub, Double.POSITIVE_INFINITY);
        prices = new double[market.gb.length];
        Arrays.setAll(prices, this::fairShare);
        ascend(known);
        relax(prices);
    }

    double value() {
        double safe = Math.max(0, best * (1 - ROUNDING));
        return integral ? Math.ceil(safe) : safe;
    }

    boolean isMetBy(double bill) {
        return bill <= value() * (1 + MET);
    }

    /** The highest bill that counts as better than this one. */
    double justBelow(double bill) {
        return integral ? bill - 1 : Math.nextDown(bill * (1 - MET));
    }

    /** What it is worth to have each user in reach, as a multiple of the mean, and never nothing. */
    double[] weights() {
        double[] weights = new double[prices.length];
        Arrays.setAll(weights, user -> prices[user] - market.leastDelivery(user));
        double mean = Arrays.stream(weights).average().orElse(0);
        Arrays.setAll(weights, user -> LEAST_WEIGHT + (mean > 0 ? weights[user] / mean : 0));
        return weights;
    }

    /** A bound on the layouts that have this site as their hub. */
    double withHub(int site) {
        return asHub[site];
    }

    /** A bound on the layouts that open this site. */
    double withSite(int site) {
        return Math.min(asHub[site], best + Math.max(0, loss[site] + market.updateGb * market.download[0]));
    }

    private double fairShare(int user) {
        return Arrays.stream(market.reach[user])
                .mapToDouble(site ->
                        market.gb[user] * market.download[site] + market.rent[site] / market.audience[site].length)
                .min()
                .orElseThrow();
    }

    private void ascend(double known) {
        double[] trial = prices.clone();
        double[] direction = new double[trial.length];
        long steps = Math.min(MOST_STEPS, 1 + MOST_VISITS / (market.pairs + loss.length));
        double stride = 1;
        int stalled = 0;
        for (int step = 0; step < steps && stride > SHORTEST_STRIDE; step++) {
            double value = relax(trial);
            if (value > best) {
                best = value;
                prices = trial.clone();
                stalled = 0;
            } else if (++stalled == PATIENCE) {
                stride /= 2;
                stalled = 0;
            }
            double squares = turn(direction, trial);
            if (squares < ROUNDING || isMetBy(known)) {
                return;
            }
            double length = stride * (known - value) / squares;
            for (int user = 0; user < trial.length; user++) {
                trial[user] = Math.max(market.leastDelivery(user), trial[user] + length * direction[user]);
            }
        }
    }

    /** Adds to the direction how far each user is from being served once, and returns its squared length. */
    private double turn(double[] direction, double[] offers) {
        for (int user = 0; user < direction.length; user++) {
            direction[user] = DEFLECTION * direction[user] + 1;
        }
        BitSet open = profitable();
        for (int site = open.nextSetBit(0); site >= 0; site = open.nextSetBit(site + 1)) {
            for (int user : market.audience[site]) {
                if (offers[user] > market.gb[user] * market.download[site]) {
                    direction[user]--;
                }
            }
        }
        double squares = 0;
        for (double component : direction) {
            squares += component * component;
        }
        return squares;
    }

    private BitSet profitable() {
        BitSet open = new BitSet();
        open.set(market.origin);
        open.set(hub);
        for (int site = hub + 1; site < loss.length; site++) {
            if (loss[site] + market.updateGb * market.download[hub] < 0) {
                open.set(site);
            }
        }
        return open;
    }

    private double relax(double[] offers) {
        double[] gb = market.gb;
        for (int site = 0; site < loss.length; site++) {
            double download = market.download[site];
            double left = market.rent[site];
            for (int user : market.audience[site]) {
                double surplus = offers[user] - gb[user] * download;
                if (surplus > 0) {
                    left -= surplus;
                }
            }
            loss[site] = left;
        }
        chooseHub(Arrays.stream(offers).sum() + loss[market.origin]);
        return asHub[hub];
    }

    /** Tries the hubs from the dearest down. As the feed gets cheaper, more of the sites behind it come to profit. */
    private void chooseHub(double base) {
        PriorityQueue<Double> hopeful = new PriorityQueue<>();
        double losses = 0;
        int children = 0;
        hub = market.origin;
        for (int site = loss.length - 1; site >= 0; site--) {
            double feed = market.updateGb * market.download[site];
            if (site <= market.origin) {
                while (!hopeful.isEmpty() && hopeful.peek() + feed < 0) {
                    losses += hopeful.remove();
                    children++;
                }
                double own = site == market.origin ? 0 : loss[site] + market.feedCost(1, site);
                asHub[site] = base + own + losses + children * feed;
                hub = asHub[site] < asHub[hub] ? site : hub;
            }
            if (site != market.origin && loss[site] < 0) {
                hopeful.add(loss[site]);
            }
        }
    }
}
