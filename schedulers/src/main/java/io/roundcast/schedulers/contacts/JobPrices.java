package io.roundcast.schedulers.contacts;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Lagrangian dual of the time-indexed program. A job may be sent any number of times, at a price each time; the best
 * such plan, a longest path through the instances, plus the sum of the prices, is a bound. At the best prices it equals the
 * linear program's, and a deflected subgradient method comes near them. O(instances) a round.
 */
final class JobPrices {
    private static final int MOST_ROUNDS = 1000;
    private static final int PATIENCE = 20;
    private static final double MOMENTUM = 0.8;

    private final int[] jobs;
    private final int[] clear;
    private final double[] weights;
    private final double[] longest;
    private final double[] prices;

    JobPrices(Options options) {
        Instances instances = new Instances(options);
        jobs = instances.all.stream().mapToInt(Booking::job).toArray();
        weights = instances.all.stream().mapToDouble(Booking::weight).toArray();
        clear = instances.clear;
        longest = new double[jobs.length + 1];
        prices = IntStream.range(0, options.jobs())
                .mapToDouble(job -> 0.7 * options.bestWeight(job))
                .toArray();
    }

    /** The least bound found within the steps, given the value of some plan to steer by. */
    double bound(double reached, long steps) {
        double best = Double.POSITIVE_INFINITY;
        double[] direction = new double[prices.length];
        double stride = 1;
        int stalled = 0;
        long rounds = Math.min(MOST_ROUNDS, steps / (jobs.length + 4L * prices.length));
        for (int round = 0; round < rounds && best > reached * (1 + UpperBound.ROUNDING); round++) {
            double bound = relaxed();
            if (bound < best) {
                best = bound;
                stalled = 0;
            } else if (++stalled == PATIENCE) {
                stride *= 0.6;
                stalled = 0;
            }
            double norm = deflect(direction);
            if (norm == 0) {
                break;
            }
            double step = stride * (bound - reached) / norm;
            for (int job = 0; job < prices.length; job++) {
                prices[job] = Math.max(0, prices[job] + step * direction[job]);
            }
        }
        return best;
    }

    private double relaxed() {
        double best = 0;
        for (int at = 0; at < jobs.length; at++) {
            double with = longest[clear[at]] + weights[at] - prices[jobs[at]];
            best = with > best ? with : best;
            longest[at + 1] = best;
        }
        return best + Arrays.stream(prices).sum();
    }

    /** Adds how much too often the longest path sends each job to the fading direction; returns its squared length. */
    private double deflect(double[] direction) {
        for (int job = 0; job < prices.length; job++) {
            direction[job] = MOMENTUM * direction[job] - 1;
        }
        int at = jobs.length;
        while (at > 0) {
            at--;
            if (longest[at + 1] > longest[at]) {
                direction[jobs[at]]++;
                at = clear[at];
            }
        }
        double norm = 0;
        for (int job = 0; job < prices.length; job++) {
            if (prices[job] == 0 && direction[job] < 0) {
                direction[job] = 0;
            }
            norm += direction[job] * direction[job];
        }
        return norm;
    }
}
