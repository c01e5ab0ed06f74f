package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Searches a {@link Sketch}. It fills by rank, then anneals the tasks ranked near the cut: a move forces one in, drops
 * others until it fits, and fills up again.
 */
final class Annealing {
    private static final int REACH = 60;
    private static final int MOVES_PER_TASK = 100;
    /** The loss that is accepted at first with probability 1/e, as a share of a task's mean profit. */
    private static final double HEAT = 0.08;

    private final double[] profits;
    private final SplittableRandom random;
    private final Sketch.Load load;
    private final BitSet tasks;
    private final int[] core;
    private double gain;

    private Annealing(Demands demands, Sketch sketch, int[] ranking, SplittableRandom random) {
        this.random = random;
        profits = demands.profits;
        tasks = demands.running();
        load = sketch.load(tasks);
        int running = tasks.cardinality();
        fill(ranking);
        int cut = tasks.cardinality() - running;
        core = Arrays.copyOfRange(ranking, Math.max(0, cut - REACH), Math.min(ranking.length, cut + REACH));
    }

    static BitSet search(Demands demands, Sketch sketch, int[] ranking, SplittableRandom random) {
        return new Annealing(demands, sketch, ranking, random).anneal();
    }

    private BitSet anneal() {
        BitSet best = (BitSet) tasks.clone();
        double bestGain = gain;
        double heat = HEAT
                * Arrays.stream(core)
                        .mapToDouble(task -> profits[task])
                        .average()
                        .orElse(0);
        int moves = MOVES_PER_TASK * core.length;
        boolean[] before = new boolean[core.length];
        for (int move = 0; move < moves; move++) {
            int entrant = core[random.nextInt(core.length)];
            if (tasks.get(entrant)) {
                continue;
            }
            for (int at = 0; at < core.length; at++) {
                before[at] = tasks.get(core[at]);
            }
            double least = gain - heat * (1 - 0.7 * move / moves) * random.nextExponential();
            if (!forceIn(entrant) || gain < least) {
                for (int at = 0; at < core.length; at++) {
                    set(core[at], before[at]);
                }
            } else if (gain > bestGain) {
                bestGain = gain;
                best = (BitSet) tasks.clone();
            }
        }
        return best;
    }

    private boolean forceIn(int entrant) {
        for (int tries = 0; !load.fits(entrant); tries++) {
            if (tries > 4 * core.length) {
                return false;
            }
            set(core[random.nextInt(core.length)], false);
        }
        set(entrant, true);
        fill(core);
        return true;
    }

    private void fill(int[] order) {
        for (int task : order) {
            if (!tasks.get(task) && load.fits(task)) {
                set(task, true);
            }
        }
    }

    private void set(int task, boolean admitted) {
        if (tasks.get(task) != admitted) {
            int sign = admitted ? 1 : -1;
            tasks.flip(task);
            load.change(task, sign);
            gain += sign * profits[task];
        }
    }
}
