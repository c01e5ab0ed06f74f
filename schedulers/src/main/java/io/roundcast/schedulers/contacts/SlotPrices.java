package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A Lagrangian bound whose cost does not depend on the length of windows. A lane's overlapping windows form a stretch,
 * whose slots all have one price. The price of all slots, plus what each job would gain by buying its best option, is a
 * bound. Prices rise in stretches that are overbooked and fall elsewhere. O(options) a round.
 */
final class SlotPrices {
    private static final int MOST_ROUNDS = 80;
    private static final int FEWEST_ROUNDS = 10;

    private SlotPrices() {}

    static double bound(Options options, long steps) {
        List<Option> sorted = new ArrayList<>(options.all.size());
        int[] stretchOf = new int[options.all.size()];
        double[] capacity = new double[options.all.size()];
        int stretches = 0;
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            Option[] byOpening = options.ofLane(lane).clone();
            Arrays.sort(byOpening, Comparator.comparingLong(Option::firstStart));
            long end = Long.MIN_VALUE;
            for (Option option : byOpening) {
                if (option.firstStart() >= end) {
                    stretches++;
                    end = option.firstStart();
                }
                capacity[stretches - 1] += (double) Math.max(0, option.lastEnd() - end);
                end = Math.max(end, option.lastEnd());
                stretchOf[sorted.size()] = stretches - 1;
                sorted.add(option);
            }
        }
        long rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, steps / (4L * sorted.size())));
        return descend(options.jobs(), sorted, stretchOf, Arrays.copyOf(capacity, stretches), rounds);
    }

    private static double descend(int jobs, List<Option> options, int[] stretchOf, double[] capacity, long rounds) {
        int[] jobOf = options.stream().mapToInt(Option::job).toArray();
        double[] weights = options.stream().mapToDouble(Option::weight).toArray();
        double[] slots = options.stream().mapToDouble(Option::slots).toArray();
        double[] prices = new double[capacity.length];
        Arrays.fill(prices, Arrays.stream(weights).sum() / Arrays.stream(slots).sum() / 2);
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            double[] gains = new double[jobs];
            int[] bought = new int[jobs];
            for (int at = 0; at < jobOf.length; at++) {
                double gain = weights[at] - prices[stretchOf[at]] * slots[at];
                if (gain > gains[jobOf[at]]) {
                    gains[jobOf[at]] = gain;
                    bought[jobOf[at]] = at;
                }
            }
            double bound = 0;
            double[] load = new double[capacity.length];
            for (int job = 0; job < jobs; job++) {
                if (gains[job] > 0) {
                    bound += gains[job];
                    load[stretchOf[bought[job]]] += slots[bought[job]];
                }
            }
            double stride = StrictMath.pow(0.02, (double) round / rounds);
            for (int stretch = 0; stretch < prices.length; stretch++) {
                bound += prices[stretch] * capacity[stretch];
                double excess = Math.min(1, load[stretch] / capacity[stretch] - 1);
                prices[stretch] *= excess > 0 ? 1 + stride * excess : 1 / (1 - stride * excess);
            }
            best = Math.min(best, bound);
        }
        return best;
    }
}
