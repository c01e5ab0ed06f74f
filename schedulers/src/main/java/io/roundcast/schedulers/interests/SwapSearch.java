package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Improves {@link LocalGreedy}'s choice from a catalog, and so keeps its guarantee: it swaps an item for a better one
 * while it can, then forces random items in and swaps again, until a fixed budget of work ends.
 */
final class SwapSearch {
    private static final long WORK = 500_000_000;
    private static final int ROUNDS_PER_PICK = 40;
    private static final double MARGIN = 1 + 1e-9;

    private final Sites catalog;
    private final int[] chosen;
    private final boolean[] taken;
    private final Coverage coverage;
    private final double[] gainsAlone;
    private final int[] promising;
    private final long deadline;

    private SwapSearch(Sites catalog, int[] start) {
        this.catalog = catalog;
        chosen = start.clone();
        taken = new boolean[catalog.size()];
        coverage = new Coverage(catalog.audience);
        gainsAlone = catalog.gains(coverage);
        promising =
                Sites.ranked(gainsAlone).filter(item -> gainsAlone[item] > 0).toArray();
        deadline = catalog.audience.work() + WORK;
        for (int slot = 0; slot < chosen.length; slot++) {
            fill(slot, start[slot]);
        }
    }

    /** Stops early when it earns {@code bound}. */
    static int[] improve(Sites catalog, int[] start, double bound, SplittableRandom random) {
        return new SwapSearch(catalog, start).search(bound, random);
    }

    private int[] search(double bound, SplittableRandom random) {
        descend(0);
        int[] best = chosen.clone();
        double most = coverage.reward();
        for (int round = 0; round < ROUNDS_PER_PICK * chosen.length && most * MARGIN < bound && hasBudget(); round++) {
            int slot = 0;
            for (int forced = 1 + random.nextInt(3); forced > 0; forced--) {
                int item = promising[random.nextInt(promising.length)];
                if (!taken[item]) {
                    slot = random.nextInt(chosen.length);
                    vacate(slot);
                    fill(slot, item);
                }
            }
            descend(slot + 1);
            double reward = coverage.reward();
            if (reward > most * MARGIN) {
                most = reward;
                best = chosen.clone();
            } else if (!Arrays.equals(best, chosen)) {
                restore(best);
            }
        }
        return best;
    }

    private void descend(int firstSlot) {
        int settled = 0;
        for (int turn = firstSlot; settled < chosen.length && hasBudget(); turn++) {
            settled = swap(turn % chosen.length) ? 1 : settled + 1;
        }
    }

    private boolean swap(int slot) {
        int old = chosen[slot];
        vacate(slot);
        int best = old;
        double most = coverage.gain(catalog.footprint(old)) * MARGIN;
        for (int i = 0; i < promising.length && gainsAlone[promising[i]] > most; i++) {
            int item = promising[i];
            double gain = taken[item] ? 0 : coverage.gain(catalog.footprint(item));
            if (gain > most) {
                most = gain;
                best = item;
            }
        }
        fill(slot, best);
        return best != old;
    }

    private void restore(int[] items) {
        for (int slot = 0; slot < chosen.length; slot++) {
            vacate(slot);
        }
        for (int slot = 0; slot < chosen.length; slot++) {
            fill(slot, items[slot]);
        }
    }

    private void vacate(int slot) {
        taken[chosen[slot]] = false;
        coverage.remove(catalog.footprint(chosen[slot]));
    }

    private void fill(int slot, int item) {
        chosen[slot] = item;
        taken[item] = true;
        coverage.add(catalog.footprint(item));
    }

    private boolean hasBudget() {
        return catalog.audience.work() < deadline;
    }
}
