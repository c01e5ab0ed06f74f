package io.roundcast.schedulers.admission;

import java.util.Arrays;

/** The distribution of a sum of demands on a {@link Grid}. What passes the capacity is kept only as a total. */
final class Convolution {
    /** Points at either end with less probability than this count as overflow, which keeps the arrays short. */
    static final double NEGLIGIBLE = 1e-24;

    static final Convolution NOTHING = new Convolution(0, new double[] {1}, 0);

    /** The point that {@code chances[0]} belongs to. */
    final int first;

    final double[] chances;
    /** The probability of each point or more, summed from the top so that small tails keep their digits. */
    private final double[] atLeast;

    private Convolution(int first, double[] chances, double beyond) {
        this.first = first;
        this.chances = chances;
        atLeast = new double[chances.length + 1];
        double sum = beyond;
        atLeast[chances.length] = sum;
        for (int at = chances.length - 1; at >= 0; at--) {
            sum += chances[at];
            atLeast[at] = sum;
        }
    }

    static Convolution of(int first, double[] chances, double beyond, Work work) {
        int from = 0;
        int to = chances.length;
        double trimmed = 0;
        while (from < to && chances[from] < NEGLIGIBLE) {
            trimmed += chances[from++];
        }
        while (from < to && chances[to - 1] < NEGLIGIBLE) {
            trimmed += chances[--to];
        }
        work.spend(3L * chances.length);
        double[] kept = to - from == chances.length ? chances : Arrays.copyOfRange(chances, from, to);
        return new Convolution(first + from, kept, beyond + trimmed);
    }

    double chancePast(int point) {
        return point < first ? 1 : atLeast[Math.min(chances.length, point - first + 1)];
    }

    /** The first point that is passed with at most the given probability, or infinity if the grid has none. */
    double pointPassedWith(double chance) {
        for (int at = 0; at < chances.length; at++) {
            if (atLeast[at + 1] <= chance) {
                return first + at;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
