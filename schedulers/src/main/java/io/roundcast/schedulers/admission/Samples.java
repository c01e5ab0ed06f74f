package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A demand that takes one of the observed values, each as often as its weight says. */
public final class Samples implements Law {
    private final Atoms atoms;
    private final double mean;
    private final double peak;

    /** Values that are all equally likely. */
    public Samples(double... values) {
        this(values, DoubleStream.generate(() -> 1).limit(values.length).toArray());
    }

    /** Values with a weight each. Only the weights' proportions matter. Both arrays are copied. */
    public Samples(double[] values, double[] weights) {
        if (values.length == 0) {
            throw new InvalidProblemException("samples", "is empty; give at least one sample");
        }
        if (weights.length != values.length) {
            throw new InvalidProblemException(
                    "weights", "has " + weights.length + " entries for " + values.length + " samples; give one each");
        }
        requireAmounts("samples", values);
        requireAmounts("weights", weights);
        if (Arrays.stream(weights).noneMatch(weight -> weight > 0)) {
            throw new InvalidProblemException("weights", "are all 0; give at least one sample a weight");
        }
        atoms = Atoms.weighted(values, weights);
        peak = atoms.greatest();
        mean = Math.min(peak, atoms.mean());
    }

    private static void requireAmounts(String field, double[] amounts) {
        for (int at = 0; at < amounts.length; at++) {
            if (!Require.isAmount(amounts[at])) {
                Require.amount(field + "[" + at + "]", amounts[at]);
            }
        }
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double peak() {
        return peak;
    }

    /** The values that have a weight, in the order given. */
    public double[] values() {
        return atoms.values.clone();
    }

    /** The probability of each of {@link #values}. */
    public double[] weights() {
        return atoms.chances.clone();
    }

    Atoms atoms() {
        return atoms;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Samples samples
                && Arrays.equals(atoms.values, samples.atoms.values)
                && Arrays.equals(atoms.chances, samples.atoms.chances);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(atoms.values) + Arrays.hashCode(atoms.chances);
    }

    @Override
    public String toString() {
        return "Samples[count=" + atoms.values.length + ", mean=" + mean + ", peak=" + peak + "]";
    }
}
