package io.roundcast.schedulers.caching;

import java.util.Arrays;

/**
 * A bound from prices on each demand and on each cache's bandwidth. At any prices the problem falls apart into a fractional
 * knapsack for each cache, whose sum no plan exceeds. Subgradient steps lower it toward the value of the linear program, in
 * time linear in the links.
 */
final class DualBound {
    private static final int MOST_ROUNDS = 400;
    private static final int LEAST_ROUNDS = 20;
    private static final long LINK_VISITS = 15_000_000;
    private static final double MOMENTUM = 0.7;
    private static final int PATIENCE = 5;
    private static final double ROUNDING = 1e-9;

    private final Network network;
    private final long[] requests;
    private final long[] bandwidth;

    /** The bandwidth that one request of a demand takes, and that a typical request takes at a cache. */
    private final double[] cost;

    private final double[] typicalCost;
    private final double[] demandPrice;
    private final double[] cachePrice;
    private final double[] demandDrift;
    private final double[] cacheDrift;
    private final double[] profit;
    private final double[] taken;
    private final double[] load;

    /** For each cache, the profit per unit of size at which it was last full. */
    private final double[] cutoff;

    private DualBound(Network network, long[] bandwidth, double[] cost, double[] typicalCost) {
        this.network = network;
        this.requests = network.demands.requests;
        this.bandwidth = bandwidth;
        this.cost = cost;
        this.typicalCost = typicalCost;
        demandPrice = new double[requests.length];
        demandDrift = new double[requests.length];
        cachePrice = new double[network.caches];
        cacheDrift = new double[network.caches];
        load = new double[network.caches];
        cutoff = new double[network.caches];
        profit = new double[network.copies];
        taken = new double[network.copies];
    }

    /** Where bandwidth counts requests. The flow is that of a good plan. */
    static long inRequests(Flow flow, long[] bandwidth) {
        Network network = flow.network;
        double known = (double) flow.served();
        double[] cost = new double[network.demands.requests.length];
        double[] typical = new double[network.caches];
        Arrays.fill(cost, 1);
        Arrays.fill(typical, 1);
        return whole(
                new DualBound(network, bandwidth, cost, typical).lower(flow, known, known + 0.99, rounds(network)));
    }

    /** Where a request takes its file's size of the bandwidth. It spends less work, and stops once below {@code enough}. */
    static double inBytes(Flow flow, double[] typicalBytes, double known, double enough) {
        Network network = flow.network;
        double[] cost = Arrays.stream(network.demands.file)
                .mapToDouble(file -> (double) network.demands.fileSize[file])
                .toArray();
        return new DualBound(network, network.bandwidth, cost, typicalBytes)
                .lower(flow, known, enough, rounds(network) / 4);
    }

    /** Rounds a bound down to whole requests, allowing for the error of its sums. */
    static long whole(double bound) {
        return (long) (bound * (1 + ROUNDING) + ROUNDING);
    }

    private static int rounds(Network network) {
        return (int) Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, LINK_VISITS / Math.max(1, network.links)));
    }

    private double lower(Flow flow, double known, double enough, int rounds) {
        double best = Math.min(inReach(), evaluate());
        if (best > enough) {
            guess(flow, 1);
            best = Math.min(best, evaluate());
            guess(flow, 0.5);
        }
        double pace = Math.min(1, rounds / 50.0);
        double lowest = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int round = 0; round < rounds && best > enough; round++) {
            double bound = evaluate();
            best = Math.min(best, bound);
            idle = bound < lowest ? 0 : idle + 1;
            lowest = Math.min(lowest, bound);
            if (idle > 0 && idle % PATIENCE == 0) {
                pace *= 0.7;
            }
            double norm = aim();
            if (norm == 0) {
                break;
            }
            move(pace * (bound - known) / norm);
        }
        return best;
    }

    /** Prices that explain a good plan: congested caches have one, and a demand is worth about what its second holder earns. */
    private void guess(Flow flow, double congestion) {
        Arrays.setAll(cachePrice, cache -> flow.isCongested(cache) ? congestion / typicalCost[cache] : 0);
        for (int demand = 0; demand < requests.length; demand++) {
            demandPrice[demand] = 0;
            double first = 0;
            double second = 0;
            for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
                double earning = flow.holds(network.linkCopy[link]) ? margin(demand, link) : 0;
                second = Math.max(second, Math.min(first, earning));
                first = Math.max(first, earning);
            }
            boolean contested = network.firstLink[demand + 1] - network.firstLink[demand] > 1;
            demandPrice[demand] = contested ? (first + second) / 2 : 0;
        }
    }

    private double inReach() {
        double sum = 0;
        for (int demand = 0; demand < requests.length; demand++) {
            sum += network.firstLink[demand] < network.firstLink[demand + 1] ? (double) requests[demand] : 0;
        }
        return sum;
    }

    private double evaluate() {
        Arrays.fill(profit, 0);
        Arrays.fill(taken, 0);
        double bound = 0;
        for (int demand = 0; demand < requests.length; demand++) {
            double count = (double) requests[demand];
            bound += count * demandPrice[demand];
            for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
                double margin = margin(demand, link);
                if (margin > 0) {
                    profit[network.linkCopy[link]] += count * margin;
                }
            }
        }
        for (int cache = 0; cache < network.caches; cache++) {
            bound += cachePrice[cache] * (double) bandwidth[cache] + knapsack(cache);
        }
        return bound;
    }

    private double margin(int demand, int link) {
        return 1 - demandPrice[demand] - cachePrice[network.linkCache[link]] * cost[demand];
    }

    /** The knapsack's dual, which is a bound at any cutoff. Only copies near or above the last cutoff are sorted. */
    private double knapsack(int cache) {
        double least = 0.8 * cutoff[cache];
        int[] copies = network.copiesOf[cache];
        int[] candidates = new int[copies.length];
        int count = 0;
        for (int copy : copies) {
            if (profit[copy] > least * (double) network.copySize[copy]) {
                candidates[count++] = copy;
            }
        }
        candidates = Ranking.falling(Arrays.copyOf(candidates, count), this::density);
        long room = network.storage[cache];
        cutoff[cache] = 0;
        for (int at = 0; at < count && room >= 0; at++) {
            int copy = candidates[at];
            taken[copy] = Math.min(1, (double) room / (double) network.copySize[copy]);
            room -= network.copySize[copy];
            cutoff[cache] = room < 0 ? density(copy) : 0;
        }
        if (room >= 0 && least > 0) {
            return knapsack(cache);
        }
        double bound = cutoff[cache] * (double) network.storage[cache];
        for (int copy : candidates) {
            bound += Math.max(0, profit[copy] - cutoff[cache] * (double) network.copySize[copy]);
        }
        return bound;
    }

    private double density(int copy) {
        return profit[copy] / (double) network.copySize[copy];
    }

    /** Turns each price's drift toward its relative excess of use, and returns the squared length of all drifts. */
    private double aim() {
        Arrays.fill(load, 0);
        double norm = 0;
        for (int demand = 0; demand < requests.length; demand++) {
            double count = (double) requests[demand];
            double excess = -1;
            for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
                double share = taken[network.linkCopy[link]];
                if (share > 0 && margin(demand, link) > 0) {
                    excess += share;
                    load[network.linkCache[link]] += share * count * cost[demand];
                }
            }
            demandDrift[demand] = drift(demandDrift[demand], excess, demandPrice[demand]);
            norm += count * demandDrift[demand] * demandDrift[demand];
        }
        for (int cache = 0; cache < network.caches; cache++) {
            double limit = Math.max(1, (double) bandwidth[cache]);
            cacheDrift[cache] = drift(cacheDrift[cache], Math.min(1, load[cache] / limit - 1), cachePrice[cache]);
            norm += limit / typicalCost[cache] * cacheDrift[cache] * cacheDrift[cache];
        }
        return norm;
    }

    private static double drift(double before, double excess, double price) {
        double drift = MOMENTUM * before + excess;
        return price == 0 && drift < 0 ? 0 : drift;
    }

    private void move(double step) {
        for (int demand = 0; demand < requests.length; demand++) {
            if (demandDrift[demand] != 0) {
                demandPrice[demand] = Math.max(0, Math.min(1, demandPrice[demand] + step * demandDrift[demand]));
            }
        }
        for (int cache = 0; cache < network.caches; cache++) {
            cachePrice[cache] =
                    Math.max(0, Math.min(1, cachePrice[cache] + step * cacheDrift[cache] / typicalCost[cache]));
        }
    }
}
