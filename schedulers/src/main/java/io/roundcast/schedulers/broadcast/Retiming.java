package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Improves a lineup by subgradient descent on all its target times at once, with momentum and shrinking steps. Gaps even
 * out, and the items of a bundle draw together even where they air at different rates.
 */
final class Retiming {
    private static final long WORK_BUDGET = 4_000_000;
    /** Sorting and indexing one airing takes about as long as this many steps of a sweep. */
    private static final int STEPS_PER_AIRING = 4;

    private static final int MOST_ROUNDS = 40;
    /** Few items settle sooner, and a service may plan a thousand such areas. */
    private static final int ROUNDS_FOR_FEW_ITEMS = 22;

    private static final int ITEMS_PER_FURTHER_ROUND = 25;
    /** The first, long steps do harm that fewer rounds than this cannot undo. */
    private static final int FEWEST_ROUNDS = 8;
    /** The first and last steps, in periods of the item that moves. With fewer rounds the last is longer. */
    private static final double FIRST_STEP = 0.2;

    private static final double LAST_STEP = 0.003;
    private static final double MOMENTUM = 0.5;
    private static final double STRAIN_MEMORY = 0.7;
    private static final double STRONGEST_PULL = 2;
    /** An item that airs more than this many times as often as a bundle mate seldom holds that bundle up. */
    private static final int WIDEST_RATIO = 3;

    private final Lineup lineup;
    private final double[] velocities;
    private final double[] strains;

    private Retiming(Lineup lineup, int items) {
        this.lineup = lineup;
        velocities = new double[lineup.airings()];
        strains = new double[items];
    }

    /** The best cycle seen on the way. */
    static Timeline improve(Demand demand, Lineup lineup) {
        int[] repeats = IntStream.range(0, demand.items()).map(lineup::repeats).toArray();
        Demand critical = RarestMembers.of(demand, repeats, WIDEST_RATIO, size -> true);
        Retiming descent = new Retiming(lineup, demand.items());
        int[] sequence = lineup.sequence();
        int[] best = sequence;
        Pulls pulls = new Pulls(critical, lineup, sequence);
        double leastWait = pulls.meanWait();
        long affordable = WORK_BUDGET / (pulls.steps() + (long) STEPS_PER_AIRING * lineup.airings());
        int useful = Math.min(MOST_ROUNDS, ROUNDS_FOR_FEW_ITEMS + demand.items() / ITEMS_PER_FURTHER_ROUND);
        long rounds = Math.max(FEWEST_ROUNDS, Math.min(useful, affordable));
        double lastStep = LAST_STEP * MOST_ROUNDS / rounds;
        for (int round = 0; round < rounds; round++) {
            descent.move(sequence, pulls, FIRST_STEP * StrictMath.pow(lastStep / FIRST_STEP, (double) round / rounds));
            sequence = lineup.sequence();
            pulls = new Pulls(critical, lineup, sequence);
            if (pulls.meanWait() < leastWait) {
                leastWait = pulls.meanWait();
                best = sequence;
            }
        }
        return lineup.timeline(best);
    }

    private void move(int[] sequence, Pulls pulls, double step) {
        Arrays.setAll(
                strains,
                item -> strains[item] == 0
                        ? pulls.strain(item)
                        : STRAIN_MEMORY * strains[item] + (1 - STRAIN_MEMORY) * pulls.strain(item));
        int[] turns = new int[strains.length];
        for (int airing : sequence) {
            int item = lineup.item(airing);
            if (item != Run.IDLE && strains[item] > 0) {
                double pull = pulls.on(item, turns[item]++) / strains[item];
                velocities[airing] = MOMENTUM * velocities[airing]
                        + (1 - MOMENTUM) * Math.max(-STRONGEST_PULL, Math.min(STRONGEST_PULL, pull));
                lineup.shift(airing, step * velocities[airing]);
            }
        }
    }
}
