package io.roundcast.schedulers.staging;

import java.util.Arrays;

/**
 * Greedy by {@link Prices}, then {@link Annealing}. If that finds nothing that fits, it packs with no regard to cost and
 * anneals from there. It never costs more than {@link CentralizedStaging}; no ratio can be guaranteed (Chen, Proposition
 * 2.3.1). The steps grow with the cube of the items up to a limit, and end within 0.01% of the bound.
 *
 * <p>With occupation, no node that has a neighbour stores more than the centralized greedy puts on it.
 */
final class DefaultStaging {
    private static final long MOST_STEPS = 15_000_000;
    private static final double NEAR_ENOUGH = 1 + 1e-4;

    private DefaultStaging() {}

    static int[] choose(Options options, Prices prices, Occupation occupation, long seed) {
        Shelves greedy = CentralizedStaging.fill(options, occupation);
        if (occupation.share() > 0 && Options.leftOut(greedy.choice()) == Options.NONE) {
            Options spread = options.withCapacities(greedy.spreadCapacities());
            return improve(spread, new Prices(spread), greedy.choice(), seed);
        }
        return improve(options, prices, greedy.choice(), seed);
    }

    private static int[] improve(Options options, Prices prices, int[] greedy, long seed) {
        double enough = prices.bound() * NEAR_ENOUGH;
        if (options.costOf(greedy) <= enough) {
            return greedy;
        }
        int[] best = anneal(options, prices, cheaper(options, greedy, largestFirst(options, prices)), enough, seed);
        if (Options.leftOut(best) != Options.NONE) {
            Options packing = options.forPacking();
            Prices crowding = new Prices(packing);
            int[] packed = largestFirst(packing, crowding);
            if (crowding.bound() < Double.POSITIVE_INFINITY) {
                packed = anneal(packing, crowding, packed, Double.MAX_VALUE, seed);
            }
            best = Options.leftOut(packed) == Options.NONE ? anneal(options, prices, packed, enough, seed) : packed;
        }
        return Options.leftOut(best) == Options.NONE ? shifted(options, best) : best;
    }

    private static int[] anneal(Options options, Prices prices, int[] start, double enough, long seed) {
        long items = options.items();
        long steps = Math.min(MOST_STEPS, 20_000 + 15 * items * items * Math.min(items, 100));
        return cheaper(options, start, new Annealing(options, prices, start, seed).search(steps, enough));
    }

    private static int[] cheaper(Options options, int[] one, int[] other) {
        return options.costOf(other) < options.costOf(one) ? other : one;
    }

    private static int[] largestFirst(Options options, Prices prices) {
        int[][] ranked = new int[options.items()][];
        Arrays.setAll(ranked, item -> options.ranked(item, prices::charged));
        Shelves shelves = new Shelves(options, Occupation.NONE);
        for (int item : options.itemsBy(it -> (double) -options.size[ranked[it][0]])) {
            shelves.place(item, ranked[item], refusing -> {});
        }
        return shelves.choice();
    }

    /** Moves items to cheaper nodes that have room, until none can. */
    private static int[] shifted(Options options, int[] start) {
        Loading loading = new Loading(options, start, start);
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int item = 0; item < options.items(); item++) {
                for (int option = options.first[item]; option < options.first[item + 1]; option++) {
                    if (options.cost[option] < options.cost[loading.choice[item]]
                            && options.size[option] <= loading.room[options.node[option]]) {
                        loading.move(item, option);
                        moved = true;
                    }
                }
            }
        }
        return loading.choice;
    }
}
