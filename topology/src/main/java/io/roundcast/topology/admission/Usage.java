package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Samples;
import java.time.Duration;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The newest samples of one task on one resource, and the demand that they show. Immutable, so that a solver's thread can
 * read it. It is a function of the set of samples, whatever their order and however often each came.
 */
final class Usage {
    /** A demand, and its effective bandwidth in the resource's unit. */
    record Estimate(Law law, double effectiveBandwidth) {
        static Estimate of(Law law, String resource, AdmissionSettings settings) {
            return new Estimate(law, law.effectiveBandwidth(settings.overflow(), settings.capacityOf(resource)));
        }
    }

    static final Usage NONE = new Usage(new long[0], new double[0]);

    /** How far above the largest sample the unseen peak is put, in units of one over the root of the samples' weight. */
    private static final double UNSEEN_MARGIN = 2;

    private final long[] timesMillis;
    private final double[] values;
    private volatile @Nullable Estimate estimate;

    private Usage(long[] timesMillis, double[] values) {
        this.timesMillis = timesMillis;
        this.values = values;
    }

    static Usage of(NavigableMap<Long, Double> byTime) {
        return new Usage(
                byTime.keySet().stream().mapToLong(Long::longValue).toArray(),
                byTime.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    int size() {
        return values.length;
    }

    long timeMillis(int sample) {
        return timesMillis[sample];
    }

    double value(int sample) {
        return values[sample];
    }

    long newestMillis() {
        return timesMillis[size() - 1];
    }

    double mean() {
        return Arrays.stream(values).average().orElse(0);
    }

    /** With one more sample. Of two at one time the larger counts, and this same object says that nothing changed. */
    Usage with(long timeMillis, double value) {
        int found = Arrays.binarySearch(timesMillis, timeMillis);
        if (found >= 0 && values[found] >= value) {
            return this;
        }
        int at = found >= 0 ? found : -found - 1;
        int size = found >= 0 ? size() : size() + 1;
        Usage more = new Usage(Arrays.copyOf(timesMillis, size), Arrays.copyOf(values, size));
        System.arraycopy(timesMillis, at, more.timesMillis, at + size - size(), size() - at);
        System.arraycopy(values, at, more.values, at + size - size(), size() - at);
        more.timesMillis[at] = timeMillis;
        more.values[at] = value;
        return more;
    }

    Usage newest(int count) {
        return size() <= count
                ? this
                : new Usage(
                        Arrays.copyOfRange(timesMillis, size() - count, size()),
                        Arrays.copyOfRange(values, size() - count, size()));
    }

    /** The samples alone, each weighted by its age. */
    Law observed(Duration halfLife) {
        return new Samples(values, weights(halfLife, size()));
    }

    /**
     * The samples, and one more that stands for the peak not yet seen: the next of n samples is the largest so far with
     * probability 1/(n + 1). That peak starts at three times the largest sample, or half a newcomer's demand if that is
     * more, and sinks towards the largest sample as they add up. All are then raised by twice the standard error of their mean, since
     * admission favours the tasks whose samples happen to be low. Computed once for each set of samples.
     */
    Estimate cautious(String resource, AdmissionSettings settings) {
        Estimate known = estimate;
        if (known == null) {
            double[] weights = weights(settings.halfLife(), size() + 1);
            double evidence = Arrays.stream(weights).sum();
            double[] demands = Arrays.copyOf(values, size() + 1);
            demands[size()] = Math.max(
                    Arrays.stream(values).max().orElse(0) * (1 + UNSEEN_MARGIN / Math.sqrt(evidence)),
                    settings.newcomer() * settings.capacityOf(resource) / (evidence + 1));
            weights[size()] = 1;
            double error = 2 * standardError(demands, weights);
            Arrays.setAll(demands, sample -> demands[sample] + error);
            known = Estimate.of(new Samples(demands, weights), resource, settings);
            estimate = known;
        }
        return known;
    }

    private static double standardError(double[] demands, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double mean = IntStream.range(0, demands.length)
                        .mapToDouble(at -> weights[at] * demands[at])
                        .sum()
                / total;
        return Math.sqrt(IntStream.range(0, demands.length)
                        .mapToDouble(at -> weights[at] * Math.pow(demands[at] - mean, 2))
                        .sum())
                / total;
    }

    /** Ages count from the newest sample, so no weight passes 1. */
    private double[] weights(Duration halfLife, int length) {
        double[] weights = new double[length];
        for (int sample = 0; sample < size(); sample++) {
            weights[sample] =
                    Math.exp(Math.log(2) * (double) (timesMillis[sample] - newestMillis()) / halfLife.toMillis());
        }
        return weights;
    }
}
