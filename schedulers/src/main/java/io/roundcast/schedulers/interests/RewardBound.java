package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A reward that no plan exceeds. For any price p from 0 to 1, min(s, 1) is at most 1 - p + p s. So with a price for each
 * listener the reward is at most a constant plus a sum over the picks, which the best k sites maximise. Subgradient steps
 * lower that towards the bound of the linear relaxation.
 *
 * <p>A free centre is at least half as far from any listener as the listener nearest to it is. So the listeners' own
 * positions, with twice the radius, bound free centres, though loosely.
 */
final class RewardBound {
    private static final long MOST_PAIRS = 5_000_000;
    private static final long WORK = 60_000_000;
    private static final int MOST_STEPS = 150;

    private RewardBound() {}

    /** Empty if the problem is too large to bound quickly. */
    static OptionalDouble of(Sites candidates, int picks) {
        if (candidates.pairs() > MOST_PAIRS) {
            return OptionalDouble.empty();
        }
        Sites sites = candidates.repeatable ? candidates.heardBy(candidates.audience.withDoubledRadius()) : candidates;
        Audience audience = sites.audience;
        double[] prices = new double[audience.size()];
        Arrays.fill(prices, 1);
        double bound = audience.totalWeight;
        long steps = sites.repeatable ? 1 : Math.min(MOST_STEPS, WORK / (1 + sites.pairs()));
        for (int step = 0; step < steps; step++) {
            double[] worth = new double[sites.size()];
            Arrays.setAll(worth, site -> worth(sites.footprint(site), audience.weights, prices));
            int[] best = Sites.ranked(worth).limit(picks).toArray();
            if (sites.repeatable && best.length > 0) {
                return OptionalDouble.of(Math.min(bound, picks * worth[best[0]]));
            }
            Coverage coverage = new Coverage(audience);
            Arrays.stream(best).forEach(site -> coverage.add(sites.footprint(site)));
            double priced = Arrays.stream(best).mapToDouble(site -> worth[site]).sum();
            double stride = 0.3 * Math.pow(0.02, (double) step / steps);
            for (int listener = 0; listener < prices.length; listener++) {
                priced += audience.weights[listener] * (1 - prices[listener]);
                prices[listener] = Math.max(0, Math.min(1, prices[listener] + stride * (1 - coverage.met(listener))));
            }
            bound = Math.min(bound, priced);
        }
        return OptionalDouble.of(bound);
    }

    private static double worth(Footprint footprint, double[] weights, double[] prices) {
        double worth = 0;
        for (int i = 0; i < footprint.listeners.length; i++) {
            int listener = footprint.listeners[i];
            worth += weights[listener] * prices[listener] * footprint.satisfaction[i];
        }
        return worth;
    }
}
