package io.roundcast.schedulers.staging;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing in which an item moves to another node, and may eject one of the items there. Prices say which
 * options to try. A node may be overloaded for a penalty, which rises while nothing fits and falls while all does, so
 * that the search keeps to the edge of what fits.
 *
 * <p>By cost alone, unused room is so dear that the packing would freeze before the items have found their nodes. So
 * items pay most of their node's price at first, and penalties count only in part.
 */
final class Annealing {
    /** An ejected item looks at so many of its best options, beside the node just left and one drawn at random. */
    private static final int FAVOURITES = 3;

    private static final Phase COOLING = new Phase(0.5, 0.15, 0.1, 0.4, 0.2);
    private static final Phase QUENCHING = new Phase(0.15, 0.002, 1, 1, 0);
    private static final int FEWEST_STEPS_A_ROUND = 50;
    private static final int ROUNDS = 2_000;

    /** Few items leave few ways to fit, far apart, so they are cooled several times and from different heats. */
    private static final int FEW_ITEMS = 50;

    private static final int CYCLES_FOR_FEW = 8;

    /**
     * A stretch of the search, over which its figures change geometrically.
     *
     * @param hot the first temperature, as a share of the scale
     * @param loose the first share of the penalties that counts, and of the prices that is waived
     * @param warmUp the share of the phase before the penalties adapt
     */
    private record Phase(double hot, double cold, double loose, double firm, double warmUp) {
        Phase hotter(double times) {
            return new Phase(times * hot, Math.sqrt(times) * cold, loose, firm, warmUp);
        }
    }

    /** Draws of an exponential variable, since a logarithm for each step would take most of the time. */
    private static final double[] LUCK = new double[1024];

    static {
        Arrays.setAll(LUCK, at -> -StrictMath.log((at + 0.5) / LUCK.length));
    }

    private final Options options;
    private final Prices prices;
    private final SplittableRandom random;
    private final int[][] ranked;
    private final int[] node;
    private final long[] size;
    private final double[] cost;

    /** An option on a node that is never full, if the item has one; otherwise its best. */
    private final int[] refuge;

    /** The cost that typically separates two good options. */
    private final double scale;

    /** Counts toward every overload, so that one of a few bytes is not free. */
    private final double grain;

    private final double leastPenalty;
    private final double[] penalty;
    private final double[] toll;
    private double firmness;
    private Loading loading;
    private long[] room;

    /** @param start within the capacities, though it may leave items out */
    Annealing(Options options, Prices prices, int[] start, long seed) {
        this.options = options;
        this.prices = prices;
        random = new SplittableRandom(seed);
        node = options.node;
        size = options.size;
        cost = options.cost;
        ranked = new int[options.items()][];
        Arrays.setAll(ranked, item -> options.ranked(item, prices::charged));
        boolean[] scarce = options.scarce();
        refuge = Arrays.stream(ranked)
                .mapToInt(all -> Arrays.stream(all)
                        .filter(option -> !scarce[node[option]])
                        .findFirst()
                        .orElse(all[0]))
                .toArray();
        double spread = Arrays.stream(ranked).mapToDouble(this::stake).average().orElse(0);
        scale = spread > 0 ? spread : 1;
        double meanSize = Math.max(
                1,
                Arrays.stream(ranked).mapToLong(all -> size[all[0]]).average().orElse(1));
        grain = 0.02 * meanSize;
        leastPenalty = 0.01 * scale / meanSize;
        penalty = new double[options.nodes()];
        toll = new double[options.nodes()];
        loading = new Loading(options, start, refuge);
        room = loading.room;
    }

    private double stake(int[] all) {
        double regret = all.length > 1 ? prices.charged(all[1]) - prices.charged(all[0]) : 0;
        double rent = prices.charged(all[0]) - cost[all[0]];
        return Math.min(regret, rent + regret / 10) + 0.02 * rent;
    }

    /** The cheapest assignment that fits, after so many steps or as soon as one costs no more than {@code enough}. */
    int[] search(long steps, double enough) {
        int cycles = ranked.length < FEW_ITEMS ? CYCLES_FOR_FEW : 1;
        for (int cycle = cycles - 1; cycle >= 0; cycle--) {
            cool(steps / cycles, Math.scalb(1.0, 2 * (cycle % 4)), enough);
        }
        return loading.best();
    }

    private void cool(long steps, double heat, double enough) {
        Arrays.setAll(penalty, at -> 2 * prices.perUnit(at) + 100 * leastPenalty);
        run(COOLING.hotter(heat), steps - steps / 10, enough);
        if (loading.bestCost() < Double.POSITIVE_INFINITY) {
            loading = new Loading(options, loading.best(), refuge);
            room = loading.room;
        }
        Arrays.setAll(penalty, at -> 100 * penalty[at]);
        run(QUENCHING, steps / 10, enough);
    }

    private void run(Phase phase, long steps, double enough) {
        int stepsPerRound = (int) Math.max(FEWEST_STEPS_A_ROUND, Math.min(2L * ranked.length, steps / ROUNDS));
        long rounds = steps / stepsPerRound;
        double rise = 1 + Math.max(0.01, 20.0 / rounds);
        for (long round = 0; round < rounds && loading.bestCost() > enough; round++) {
            double progress = (double) round / rounds;
            double temperature = scale * phase.hot() * StrictMath.pow(phase.cold() / phase.hot(), progress);
            firmness = phase.loose() * StrictMath.pow(phase.firm() / phase.loose(), progress);
            Arrays.setAll(toll, at -> (1 - firmness) * prices.perUnit(at));
            boolean fitted = loading.settle();
            for (int step = 0; step < stepsPerRound; step++) {
                fitted |= step(temperature) && loading.settle();
            }
            if (progress >= phase.warmUp()) {
                adaptPenalties(fitted, rise);
            }
        }
    }

    private void adaptPenalties(boolean fitted, double rise) {
        for (int at = 0; at < penalty.length; at++) {
            if (fitted) {
                penalty[at] = Math.max(leastPenalty, 0.95 * penalty[at]);
            } else if (room[at] < 0) {
                penalty[at] = Math.min(1e12 * leastPenalty, rise * penalty[at]);
            }
        }
    }

    /** Tries one move, and says whether it was made. */
    private boolean step(double temperature) {
        long bits = random.nextLong();
        int item = below(ranked.length, bits);
        int old = loading.choice[item];
        int next = draw(item, (int) bits & 0xFFFF);
        if (next == old) {
            return false;
        }
        int from = node[old];
        int to = node[next];
        double allowed = temperature * LUCK[(int) (bits >>> 16) & (LUCK.length - 1)];
        double change = cost[next] - cost[old] + charge(from, room[from], -size[old]);
        if (change + charge(to, room[to], size[next]) <= allowed) {
            loading.move(item, next);
            return true;
        }
        return loading.residentCount(to) > 0 && eject(item, next, allowed - change);
    }

    /** Moves an item if one of those on its next node can make way for no more than is allowed. */
    private boolean eject(int item, int next, double allowed) {
        long bits = random.nextLong();
        int to = node[next];
        int other = loading.resident(to, below(loading.residentCount(to), bits));
        int held = loading.choice[other];
        int old = loading.choice[item];
        double least = allowed + cost[held] - charge(to, room[to], size[next] - size[held]);
        int[] all = ranked[other];
        int favourites = Math.min(FAVOURITES, all.length);
        int best = Options.NONE;
        for (int at = -3; at < favourites; at++) {
            int option = switch (at) {
                case -3 -> options.find(other, node[old]);
                case -2 -> draw(other, (int) bits & 0xFFFF);
                case -1 -> refuge[other];
                default -> all[at];
            };
            if (option >= 0 && option != held && cost[option] <= least) {
                int on = node[option];
                double change =
                        cost[option] + charge(on, on == node[old] ? room[on] + size[old] : room[on], size[option]);
                if (change <= least) {
                    least = change;
                    best = option;
                }
            }
        }
        if (best == Options.NONE) {
            return false;
        }
        loading.move(item, next);
        loading.move(other, best);
        return true;
    }

    /** A number below the limit, from the upper half of the bits. */
    private static int below(int limit, long bits) {
        return (int) (((bits >>> 32) * limit) >>> 32);
    }

    /** Any of an item's options, but mostly one of the best, from 16 random bits. */
    private int draw(int item, int bits) {
        double share = bits / 65536.0;
        return ranked[item][(int) (share * share * share * ranked[item].length)];
    }

    /** What a node with so much free room charges for taking more. */
    private double charge(int on, long free, long added) {
        long left = free - added;
        double paid = toll[on] * added;
        if (free >= 0 && left >= 0) {
            return paid;
        }
        double overload = (left < 0 ? grain - (double) left : 0) - (free < 0 ? grain - (double) free : 0);
        return paid + firmness * penalty[on] * overload;
    }
}
