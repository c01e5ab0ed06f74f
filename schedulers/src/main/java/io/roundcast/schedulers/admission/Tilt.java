package io.roundcast.schedulers.admission;

import java.util.BitSet;
import org.apache.commons.math3.special.Erf;

/**
 * A proven bound on the tail of a sum of many demands, in units of the column's scale, that takes one more demand in
 * constant time.
 *
 * <p>With the law of the sum S tilted by e^(θS), P(S &gt; c) is Chernoff's bound times the tilted mean of e^(−θ(S−c))
 * over S &gt; c. That function varies by 2 in all, so its mean is within twice the Berry–Esseen distance of its mean
 * under a normal law. For thousands of tasks this leaves about a fifth of Chernoff's bound.
 */
record Tilt(int rung, Moments sum) {
    /** For unequal summands: Shevtsova, "An improvement of convergence rate estimates in the Lyapunov theorem". */
    private static final double BERRY_ESSEEN = 0.56;

    private static final int FURTHEST_RUNG = 160;
    private static final int HALVINGS = 40;

    /** The tilt that proves the least high load for these tasks, found by walking from the normal law's. */
    static Tilt best(Column column, BitSet tasks) {
        double variance = at(column, tasks, -FURTHEST_RUNG).sum.variance();
        double guess = Math.sqrt(-Math.log(column.limit) / variance);
        int start = Column.rungNear(Math.max(1e-6, Math.min(1e9, Double.isNaN(guess) ? 1 : guess)));
        Tilt best = at(column, tasks, start);
        double least = best.highLoad(column.limit);
        for (int direction = -1; direction <= 1 && best.rung == start; direction += 2) {
            while (Math.abs(best.rung) < FURTHEST_RUNG) {
                Tilt next = at(column, tasks, best.rung + direction);
                double load = next.highLoad(column.limit);
                column.work.spend(20_000);
                if (load >= least && Double.isFinite(least)) {
                    break;
                }
                best = next;
                least = load;
            }
        }
        return best;
    }

    private static Tilt at(Column column, BitSet tasks, int rung) {
        Moments sum = Moments.NONE;
        for (int task = tasks.nextSetBit(0); task >= 0; task = tasks.nextSetBit(task + 1)) {
            sum = sum.plus(column.moments(task, rung));
        }
        return new Tilt(rung, sum);
    }

    Tilt plus(Column column, int task) {
        return new Tilt(rung, sum.plus(column.moments(task, rung)));
    }

    double chancePast(double load) {
        double exponent = Column.exponent(rung);
        double deviation = Math.sqrt(sum.variance());
        double gap = (load - sum.mean()) / deviation;
        double pull = exponent * deviation;
        double normal = Math.exp(pull * (gap + pull / 2)) * normalTail(gap + pull);
        // By Cauchy–Schwarz, the third absolute moments add up to at most √(variance · fourth).
        double share = normal + 2 * BERRY_ESSEEN * Math.sqrt(sum.fourth()) / sum.variance();
        double chance = Math.exp(sum.logGenerating() - exponent * load) * (share > 0 && share < 1 ? share : 1);
        return chance < 1 ? chance : 1;
    }

    private static double normalTail(double deviations) {
        return Double.isNaN(deviations) ? 1 : Erf.erfc(deviations / Math.sqrt(2)) / 2;
    }

    /** A load that is passed with at most the given probability. */
    double highLoad(double chance) {
        double high = (sum.logGenerating() - Math.log(chance)) / Column.exponent(rung);
        double low = 0;
        for (int step = 0; step < HALVINGS && Double.isFinite(high); step++) {
            double middle = (low + high) / 2;
            if (chancePast(middle) <= chance) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
