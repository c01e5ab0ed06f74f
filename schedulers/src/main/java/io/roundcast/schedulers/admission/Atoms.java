package io.roundcast.schedulers.admission;

import java.util.Arrays;

/** A law with finitely many values, each with a chance above 0. */
final class Atoms {
    final double[] values;
    final double[] chances;

    private Atoms(double[] values, double[] chances) {
        this.values = values;
        this.chances = chances;
    }

    static Atoms weighted(double[] values, double[] weights) {
        double heaviest = 0;
        for (double weight : weights) {
            heaviest = Math.max(heaviest, weight);
        }
        double total = 0;
        for (double weight : weights) {
            total += weight / heaviest;
        }
        double[] kept = new double[values.length];
        double[] chances = new double[values.length];
        int count = 0;
        for (int at = 0; at < values.length; at++) {
            kept[count] = values[at];
            chances[count] = weights[at] / heaviest / total;
            count += chances[count] > 0 ? 1 : 0;
        }
        return new Atoms(Arrays.copyOf(kept, count), Arrays.copyOf(chances, count));
    }

    /** The atoms of a law that has a finite peak. */
    static Atoms of(Law law) {
        if (law instanceof Samples samples) {
            return samples.atoms();
        }
        if (law instanceof Bernoulli onOff) {
            return weighted(
                    new double[] {0, onOff.size()}, new double[] {1 - onOff.probability(), onOff.probability()});
        }
        return new Atoms(new double[] {law.peak()}, new double[] {1});
    }

    double greatest() {
        double greatest = 0;
        for (double value : values) {
            greatest = Math.max(greatest, value);
        }
        return greatest;
    }

    double least() {
        double least = values[0];
        for (double value : values) {
            least = Math.min(least, value);
        }
        return least;
    }

    double mean() {
        double mean = 0;
        for (int at = 0; at < values.length; at++) {
            mean += values[at] * chances[at];
        }
        return mean;
    }
}
