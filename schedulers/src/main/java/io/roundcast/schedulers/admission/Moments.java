package io.roundcast.schedulers.admission;

/**
 * A law whose chances are tilted by e^(exponent·x). Every component adds up over independent tasks.
 *
 * @param logGenerating ln E[e^(exponent·X)] of the law itself
 * @param fourth the sum of each task's own fourth central moment
 */
record Moments(double logGenerating, double mean, double variance, double fourth) {
    static final Moments NONE = new Moments(0, 0, 0, 0);
    private static final Moments INFINITE = new Moments(
            Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The moments of the demand divided by {@code scale}. An exponent of 0 gives the plain ones. */
    static Moments of(Law law, double scale, double exponent) {
        if (law.peak() == 0) {
            return NONE;
        }
        Moments moments;
        if (law instanceof Poisson poisson) {
            double piece = poisson.unit() / scale;
            double pieces = poisson.meanPieces() * Math.exp(exponent * piece);
            double variance = pieces * piece * piece;
            moments = new Moments(
                    poisson.meanPieces() * Math.expm1(exponent * piece),
                    pieces * piece,
                    variance,
                    variance * (piece * piece + 3 * variance));
        } else if (law instanceof Exponential) {
            double pull = exponent * law.mean() / scale;
            double mean = law.mean() / scale / (1 - pull);
            moments = new Moments(-Math.log1p(-pull), mean, mean * mean, 9 * Math.pow(mean, 4));
        } else {
            moments = of(Atoms.of(law), law.peak(), scale, exponent);
        }
        return Double.isFinite(moments.logGenerating) ? moments : INFINITE;
    }

    /** Powers are taken relative to the peak, so that none exceeds 1. */
    private static Moments of(Atoms atoms, double peak, double scale, double exponent) {
        double[] tilted = new double[atoms.values.length];
        double total = 0;
        double mean = 0;
        for (int at = 0; at < tilted.length; at++) {
            tilted[at] = atoms.chances[at] * Math.exp(exponent * ((atoms.values[at] - peak) / scale));
            total += tilted[at];
            mean += tilted[at] * (atoms.values[at] / scale);
        }
        mean /= total;
        double variance = 0;
        double fourth = 0;
        for (int at = 0; at < tilted.length; at++) {
            double deviation = atoms.values[at] / scale - mean;
            double square = deviation * deviation;
            variance += tilted[at] * square;
            fourth += tilted[at] * square * square;
        }
        return new Moments(exponent * (peak / scale) + Math.log(total), mean, variance / total, fourth / total);
    }

    /** The paper's β (6.8) of the demand counted in {@code unit}s, converted back to the resource's unit. */
    static double effectiveBandwidth(Law law, double overflow, double unit) {
        if (unit == 0) {
            return law.peak();
        }
        double exponent = -Math.log(overflow);
        double bandwidth = of(law, unit, exponent).logGenerating / exponent * unit;
        return Math.min(law.peak(), Math.max(law.mean(), bandwidth));
    }

    Moments plus(Moments other) {
        return new Moments(
                logGenerating + other.logGenerating,
                mean + other.mean,
                variance + other.variance,
                fourth + other.fourth);
    }
}
