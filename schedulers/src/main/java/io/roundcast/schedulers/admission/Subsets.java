package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Walks the sets that a few candidates can add to a selection, as far as they fit and could beat the best so far. */
final class Subsets {
    private final Demands demands;
    private final long workLimit;
    private Selection best;
    private boolean complete = true;

    private Subsets(Demands demands, Selection toBeat, long work) {
        this.demands = demands;
        best = toBeat;
        workLimit = demands.work.spent() + work;
    }

    static Subsets search(Demands demands, Selection base, IntStream candidates, Selection toBeat, long work) {
        Subsets subsets = new Subsets(demands, toBeat, work);
        subsets.extend(
                base,
                candidates
                        .boxed()
                        .sorted(Comparator.comparingDouble(task -> -demands.profits[task]))
                        .mapToInt(Integer::intValue)
                        .toArray());
        return subsets;
    }

    Selection best() {
        return best;
    }

    /** Whether the walk ended before its budget did. */
    boolean isComplete() {
        return complete;
    }

    private void extend(Selection selection, int[] candidates) {
        if (wouldWin(selection.profit)) {
            best = selection;
        }
        double reach = selection.profit;
        for (int task : candidates) {
            reach += demands.profits[task];
        }
        int[] fitting = new int[candidates.length];
        int count = 0;
        for (int at = 0; at < candidates.length && wouldWin(reach); at++) {
            if (selection.fits(candidates[at])) {
                fitting[count++] = candidates[at];
            } else {
                reach -= demands.profits[candidates[at]];
            }
        }
        for (int at = 0; at < count && wouldWin(reach); at++) {
            if (demands.work.spent() > workLimit) {
                complete = false;
                return;
            }
            extend(selection.plus(fitting[at]), Arrays.copyOfRange(fitting, at + 1, count));
            reach -= demands.profits[fitting[at]];
        }
    }

    private boolean wouldWin(double profit) {
        return profit > best.profit * (1 + 1e-12);
    }
}
