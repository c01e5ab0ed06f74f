package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;

/** An on-off demand: {@code size} with the given probability, and otherwise nothing. */
public record Bernoulli(double size, double probability) implements Law {
    public Bernoulli {
        Require.amount("bernoulli.size", size);
        if (!(probability >= 0 && probability <= 1)) {
            throw new InvalidProblemException("bernoulli.probability", "must be from 0 to 1, not " + probability);
        }
    }

    @Override
    public double mean() {
        return size * probability;
    }

    @Override
    public double peak() {
        return probability > 0 ? size : 0;
    }
}
