package io.roundcast.schedulers.broadcast;

import java.util.Arrays;

/**
 * The best periods if each item had receivers of its own and airings never collided: the square-root rule with costs
 * and caps. An item with a share q of the receivers wishes for the period sqrt(2 (cost + price) packets / q), where the
 * price of a slot is the least at which all items fit the channel.
 */
final class Rates {
    private static final double LOAD_TOLERANCE = 1e-10;
    private static final int MOST_PRICE_STEPS = 200;

    private final Demand demand;
    private final double[] shares;
    private final int horizon;
    /** sqrt(share * packets / 2): an uncapped item takes this much of the channel, over sqrt(cost + price). */
    private final double[] appetites;

    private final double price;

    /** @param horizon a cap on every period; the caps must leave the load at 1 or less */
    Rates(Demand demand, double[] shares, int horizon) {
        this.demand = demand;
        this.shares = shares;
        this.horizon = horizon;
        appetites = new double[shares.length];
        Arrays.setAll(appetites, item -> Math.sqrt(shares[item] * demand.packets[item] / 2));
        price = clearingPrice();
    }

    /** Newton's method, kept within a bracket, on 1 / sqrt(price), in which the load is piecewise linear without costs. */
    private double clearingPrice() {
        double total = 0;
        double loadIfFree = 0;
        for (int item = 0; item < shares.length; item++) {
            total += appetites[item];
            loadIfFree += demand.packets[item] / Math.min(cap(item), wish(item, 0));
        }
        if (total == 0 || loadIfFree <= 1 + LOAD_TOLERANCE) {
            return 0;
        }
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double cheapness = 1 / total;
        for (int step = 0; step < MOST_PRICE_STEPS; step++) {
            double excess = -1;
            double slope = 0;
            for (int item = 0; item < shares.length; item++) {
                double damping =
                        demand.costs[item] == 0 ? 1 : 1 / Math.sqrt(1 + demand.costs[item] * cheapness * cheapness);
                double load = appetites[item] * cheapness * damping;
                double leastLoad = (double) demand.packets[item] / cap(item);
                excess += Math.max(load, leastLoad);
                slope += load > leastLoad ? appetites[item] * damping * damping * damping : 0;
            }
            if (Math.abs(excess) <= LOAD_TOLERANCE) {
                break;
            }
            low = excess < 0 ? cheapness : low;
            high = excess > 0 ? cheapness : high;
            double next = cheapness - excess / slope;
            double fallback = Double.isFinite(high) ? (low + high) / 2 : 4 * cheapness;
            cheapness = next > low && next < Math.min(high, 1e3 * cheapness) ? next : fallback;
        }
        return 1 / (cheapness * cheapness);
    }

    private double wish(int item, double slotPrice) {
        return appetites[item] == 0
                ? Double.POSITIVE_INFINITY
                : demand.packets[item] * Math.sqrt(demand.costs[item] + slotPrice) / appetites[item];
    }

    private int cap(int item) {
        return Math.min(horizon, demand.gapLimits[item]);
    }

    /** The item's period if it had no cap. */
    double wish(int item) {
        return wish(item, price);
    }

    double period(int item) {
        return Math.min(cap(item), wish(item));
    }

    double[] periods() {
        double[] periods = new double[shares.length];
        Arrays.setAll(periods, this::period);
        return periods;
    }

    double price() {
        return price;
    }

    double longestPeriod() {
        return Arrays.stream(periods()).max().orElse(1);
    }

    /** Whether costs or a lack of receivers make it best to leave slots empty. */
    boolean idles() {
        return price == 0;
    }

    /** The Lagrangian at this price. It is a lower bound if the shares split each bundle's chance among its items. */
    double dualValue() {
        double value = demand.bundles.length == 0 ? 0 : 0.5;
        double load = 0;
        for (int item = 0; item < shares.length; item++) {
            double period = period(item);
            value += shares[item] * period / 2 + demand.costs[item] * demand.packets[item] / period;
            load += demand.packets[item] / period;
        }
        return value + price * (load - 1);
    }

    /** The rates under the shortest horizon that raises the value by at most the given fraction. Short cycles follow. */
    Rates shortened(double tolerance) {
        double allowed = dualValue() * (1 + tolerance);
        Rates best = this;
        int tooShort = (int) demand.totalPackets() - 1;
        int enough = (int) Math.ceil(longestPeriod());
        while (enough - tooShort > 1 + enough / 32) {
            int middle = Math.max(tooShort + 1, (int) Math.sqrt((double) tooShort * enough));
            Rates trial = GapLimits.load(demand, middle) <= 1 ? new Rates(demand, shares, middle) : null;
            if (trial != null && trial.dualValue() <= allowed) {
                best = trial;
                enough = middle;
            } else {
                tooShort = middle;
            }
        }
        return best;
    }
}
