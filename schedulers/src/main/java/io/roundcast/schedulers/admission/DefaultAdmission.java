package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Our method. {@link Annealing} proposes sets on a {@link Sketch}, and the {@link Tail} test trims and fills them and
 * corrects the sketch. Then {@link Subsets} tries every set of a small problem, or exchanges of a few tasks in a larger.
 *
 * <p>The answer always passes the tail test, so it keeps the limit, and it does not depend on the unit of measure. The
 * time is O(n log n + n·d) for n tasks and d resources, plus a fixed budget of work.
 */
final class DefaultAdmission {
    private static final int ROUNDS = 4;
    private static final long ROUNDS_WORK = 400_000_000;
    private static final int MOST_LISTED = 24;
    private static final long LISTING_WORK = 700_000_000;
    private static final int EXCHANGES = 100;
    private static final long EXCHANGES_WORK = 400_000_000;
    private static final int LEAVERS = 5;
    private static final int ENTRANTS = 8;
    /** Among more tasks than this, one exchange changes too little of the profit. */
    private static final int MOST_EXCHANGED = 250;
    /** This close to the bound, further search is not worth its time. */
    private static final double CLOSE_ENOUGH = 1e-3;

    private final Demands demands;
    private final double bound;
    private final SplittableRandom random;
    private final Selection running;
    private int[] ranking;
    private Selection best;

    private DefaultAdmission(Demands demands, double bound, long seed) {
        this.demands = demands;
        this.bound = bound;
        random = new SplittableRandom(seed);
        running = Selection.of(demands, demands.running());
        ranking = demands.waiting()
                .filter(task -> !running.blocks(task) && running.fits(task))
                .toArray();
        best = running;
    }

    static BitSet admit(Demands demands, double bound, long seed) {
        return new DefaultAdmission(demands, bound, seed).search();
    }

    private BitSet search() {
        if (ranking.length == 0) {
            return running.tasks();
        }
        anneal();
        if (!listEverySet()) {
            exchange();
        }
        // A selection built task by task keeps an earlier exponent; the evaluator's own test has the last word.
        return trimmed(best.filled(ranking).tasks(), 0).tasks();
    }

    private void anneal() {
        Sketch sketch = new Sketch(demands, ranking);
        long workLimit = demands.work.spent() + ROUNDS_WORK;
        for (int round = 0; round < ROUNDS && demands.work.spent() < workLimit; round++) {
            ranking = sketch.ranking();
            BitSet proposed = Annealing.search(demands, sketch, ranking, random);
            Selection tested = trimmed(proposed, 2)
                    .filled(Arrays.stream(ranking).filter(proposed::get).toArray())
                    .filled(ranking);
            best = tested.profit >= best.profit ? tested : best;
            if (isSettled()) {
                return;
            }
            sketch.calibrate(tested);
        }
    }

    private boolean isSettled() {
        return bound - best.profit <= CLOSE_ENOUGH * (best.profit - running.profit)
                || Arrays.stream(ranking).allMatch(best::has);
    }

    /** The set without its lowest-ranked tasks: at least so many of them, and enough to pass the tail test. */
    private Selection trimmed(BitSet tasks, int fewestDropped) {
        int[] ranked = Arrays.stream(ranking).filter(tasks::get).toArray();
        for (int dropped = fewestDropped; dropped < ranked.length; dropped = 3 * dropped + 1) {
            BitSet kept = running.tasks();
            Arrays.stream(ranked, 0, ranked.length - dropped).forEach(kept::set);
            Selection selection = Selection.of(demands, kept);
            if (selection.isAdmissible()) {
                return selection;
            }
        }
        return running;
    }

    private boolean listEverySet() {
        if (ranking.length > MOST_LISTED) {
            return false;
        }
        Subsets subsets = Subsets.search(demands, running, Arrays.stream(ranking), best, LISTING_WORK);
        best = subsets.best();
        return subsets.isComplete();
    }

    private void exchange() {
        long workLimit = demands.work.spent() + EXCHANGES_WORK;
        for (int round = 0; round < EXCHANGES && demands.work.spent() < workLimit && !isSettled(); round++) {
            int[] inside = Arrays.stream(ranking).filter(best::has).toArray();
            int[] outside =
                    Arrays.stream(ranking).filter(task -> !best.has(task)).toArray();
            if (inside.length > MOST_EXCHANGED) {
                return;
            }
            BitSet open = new BitSet();
            for (int pick = 0; pick < LEAVERS && inside.length > 0; pick++) {
                open.set(inside[inside.length - 1 - nearZero(inside.length)]);
            }
            for (int pick = 0; pick < ENTRANTS; pick++) {
                open.set(outside[nearZero(outside.length)]);
            }
            BitSet kept = best.tasks();
            kept.andNot(open);
            best = Subsets.search(demands, Selection.of(demands, kept), open.stream(), best, EXCHANGES_WORK / 10)
                    .best();
        }
    }

    /** An index below the count, more often a low one. */
    private int nearZero(int count) {
        return (int) (12 * random.nextExponential()) % count;
    }
}
