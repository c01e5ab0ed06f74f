package io.roundcast.schedulers.admission;

/** An exponentially distributed demand. */
public record Exponential(double mean) implements Law {
    public Exponential {
        Require.amount("exponential", mean);
    }

    @Override
    public double peak() {
        return mean > 0 ? Double.POSITIVE_INFINITY : 0;
    }
}
