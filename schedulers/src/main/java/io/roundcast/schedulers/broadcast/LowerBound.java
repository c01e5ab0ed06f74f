package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;

/**
 * A proven lower bound on the value of every cycle that meets the gap limits: Propositions 3 and 4 of Dey and
 * Schabanel, with items of many packets and a cap on each period.
 *
 * <p>A bundle waits at least half the longest period among its items, and so at least half of any weighted mean of
 * them. Any split of each bundle's chance among its items therefore leaves a problem without bundles, whose Lagrangian
 * dual is a bound. The split is improved by moving each bundle's chance towards its slowest items, until the bound is
 * within 0.01% of the program's optimum or a budget of work is spent. Stopping early weakens the bound but never
 * falsifies it. A round is linear in the size of the problem.
 */
public final class LowerBound {
    private static final double CLOSE_ENOUGH = 1e-4;
    private static final long WORK_BUDGET = 15_000_000;
    private static final int FEWEST_ROUNDS = 25;
    private static final int MOST_ROUNDS = 400;
    /** Keeps a part of the split from vanishing, after which it could never grow again. */
    private static final double SMALLEST_PART = 1e-12;
    /** Covers rounding errors where the bound is tight. */
    private static final double SAFETY = 1 - 1e-9;

    private final Rates rates;

    private LowerBound(Rates rates) {
        this.rates = rates;
    }

    /** The bound, or an {@link InvalidProblemException} if no cycle can hold the items within their gap limits. */
    public static LowerBound of(BroadcastProblem problem) {
        Demand demand = Demand.of(problem).onAir();
        if (GapLimits.overload(demand)) {
            throw GapLimits.refusal(demand);
        }
        return of(demand);
    }

    static LowerBound of(Demand demand) {
        double[] parts = new double[Math.toIntExact(demand.memberships())];
        Arrays.fill(parts, 1);
        double[] shares = new double[demand.items()];
        shiftTowardsSlowest(
                demand,
                parts,
                Arrays.stream(demand.packets)
                        .mapToDouble(Math::sqrt)
                        .map(Math::sqrt)
                        .toArray(),
                shares);
        long rounds =
                Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, WORK_BUDGET / (1 + parts.length + 8L * shares.length)));
        Rates rates = new Rates(demand, shares, Cycle.MOST_SLOTS);
        for (int round = 0; round < rounds; round++) {
            shares = new double[demand.items()];
            double dualityGap = shiftTowardsSlowest(demand, parts, rates.periods(), shares);
            if (dualityGap <= CLOSE_ENOUGH * rates.dualValue()) {
                break;
            }
            rates = new Rates(demand, shares, Cycle.MOST_SLOTS);
        }
        return new LowerBound(rates);
    }

    /** Updates the split, adds it up by item into {@code shares}, and returns the duality gap of the old split. */
    private static double shiftTowardsSlowest(Demand demand, double[] parts, double[] periods, double[] shares) {
        double dualityGap = 0;
        int first = 0;
        for (int bundle = 0; bundle < demand.bundles.length; bundle++) {
            int[] members = demand.bundles[bundle];
            double slowest = 0;
            double mean = 0;
            double total = 0;
            for (int member = 0; member < members.length; member++) {
                double period = periods[members[member]];
                double part = parts[first + member];
                slowest = period > slowest ? period : slowest;
                mean += part * period;
                parts[first + member] = (part + SMALLEST_PART) * period * period;
                total += parts[first + member];
            }
            double scale = 1 / total;
            for (int member = 0; member < members.length; member++) {
                parts[first + member] *= scale;
                shares[members[member]] += demand.chances[bundle] * parts[first + member];
            }
            dualityGap += demand.chances[bundle] * (slowest - mean) / 2;
            first += members.length;
        }
        return dualityGap;
    }

    public double value() {
        return rates.dualValue() * SAFETY;
    }

    /** The period in slots at which each item reaches the bound, for the items that must air, in the problem's order. */
    public double[] periodSlots() {
        return rates.periods();
    }

    /** How fast the bound would rise if a share of the channel were taken away, in slots of wait for the whole channel. */
    public double channelPrice() {
        return rates.price();
    }

    /** The periods at which the bound is reached. */
    Rates rates() {
        return rates;
    }
}
