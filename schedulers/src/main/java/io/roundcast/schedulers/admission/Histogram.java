package io.roundcast.schedulers.admission;

import java.util.Arrays;

/** One task's demand on a {@link Grid}. */
sealed interface Histogram {
    static Histogram of(Law law, Grid grid) {
        if (law instanceof Exponential) {
            return new Geometric(grid.step() / law.mean(), grid.rounding() == Grid.Rounding.UP ? 1 : 0);
        }
        return new Listed(law instanceof Poisson poisson ? likelyValues(poisson, grid) : Atoms.of(law), grid);
    }

    /** Leaves out less than 10⁻²⁰ of the probability. A law too wide to list is narrow for its mean: an end stands for it. */
    private static Atoms likelyValues(Poisson law, Grid grid) {
        double pieces = law.meanPieces();
        double reach = 10 * Math.sqrt(pieces) + 20;
        if (pieces > 1e8) {
            double end = grid.rounding() == Grid.Rounding.UP ? pieces + reach : pieces - reach;
            return Atoms.weighted(new double[] {end * law.unit()}, new double[] {1});
        }
        int first = (int) Math.max(0, pieces - reach);
        double[] values = new double[(int) (pieces + reach) - first + 1];
        double[] weights = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            values[at] = (first + at) * law.unit();
            weights[at] = at == 0 ? 1 : weights[at - 1] * pieces / (first + at);
        }
        return Atoms.weighted(values, weights);
    }

    /** The distribution of a load with this demand added. */
    Convolution addTo(Convolution load, int last, Work work);

    /** The probability that the load and this demand together pass a point. */
    double chancePast(Convolution load, int point, Work work);

    /** A demand with few values. */
    final class Listed implements Histogram {
        private final int[] points;
        private final double[] chances;

        private Listed(Atoms atoms, Grid grid) {
            int first = grid.pointOf(atoms.least());
            double[] dense = new double[grid.pointOf(atoms.greatest()) - first + 1];
            for (int at = 0; at < atoms.values.length; at++) {
                dense[grid.pointOf(atoms.values[at]) - first] += atoms.chances[at];
            }
            int[] found = new int[Math.min(dense.length, atoms.values.length)];
            int count = 0;
            for (int at = 0; at < dense.length; at++) {
                if (dense[at] > 0) {
                    dense[count] = dense[at];
                    found[count++] = first + at;
                }
            }
            points = Arrays.copyOf(found, count);
            chances = Arrays.copyOf(dense, count);
        }

        @Override
        public Convolution addTo(Convolution load, int last, Work work) {
            double[] before = load.chances;
            int first = load.first + points[0];
            int end = Math.min(last + 1, load.first + before.length + points[points.length - 1]);
            double[] after = new double[Math.max(0, end - first)];
            for (int value = 0; value < points.length; value++) {
                int shift = points[value] - points[0];
                int count = Math.max(0, Math.min(before.length, after.length - shift));
                double chance = chances[value];
                for (int at = 0; at < count; at++) {
                    after[at + shift] += chance * before[at];
                }
                work.spend(count);
            }
            return Convolution.of(first, after, chancePast(load, last, work), work);
        }

        @Override
        public double chancePast(Convolution load, int point, Work work) {
            double chance = 0;
            for (int value = 0; value < points.length; value++) {
                chance += chances[value] * load.chancePast(point - points[value]);
            }
            work.spend(3L * points.length);
            return chance;
        }
    }

    /** An exponential demand: from the point {@code shift} on, it passes each with probability e^(−decay). */
    record Geometric(double decay, int shift) implements Histogram {
        @Override
        public Convolution addTo(Convolution load, int last, Work work) {
            double goesOn = Math.exp(-decay);
            double stops = -Math.expm1(-decay);
            int first = load.first + shift;
            double reach = load.chances.length + Math.ceil(-Math.log(Convolution.NEGLIGIBLE) / decay);
            double[] after = new double[(int) Math.max(0, Math.min(last + 1 - first, reach))];
            double moving = 0;
            for (int at = 0; at < after.length; at++) {
                moving += at < load.chances.length ? load.chances[at] : 0;
                after[at] = moving * stops;
                moving *= goesOn;
            }
            work.spend(2L * after.length);
            return Convolution.of(first, after, moving + load.chancePast(load.first + after.length - 1), work);
        }

        @Override
        public double chancePast(Convolution load, int point, Work work) {
            int within = Math.max(0, point - shift - load.first + 1);
            int count = Math.min(within, load.chances.length);
            double goesOn = Math.exp(-decay);
            double moving = 0;
            for (int at = 0; at < count; at++) {
                moving = (moving + load.chances[at]) * goesOn;
            }
            work.spend(2L * count);
            return moving * Math.pow(goesOn, within - count) + load.chancePast(point - shift);
        }
    }
}
