package io.roundcast.perf.admission;

import io.roundcast.schedulers.admission.Bernoulli;
import io.roundcast.schedulers.admission.Exponential;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Poisson;
import io.roundcast.schedulers.admission.Samples;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** A family of laws, from which a law with a given mean is drawn. */
enum Demand {
    POISSON,
    /** The paper gives only the mean. We draw the probability from 0.1 to 0.9. */
    BERNOULLI,
    EXPONENTIAL,
    /** A hundred skewed readings. */
    SAMPLES;

    Law withMean(double mean, SplittableRandom random) {
        return switch (this) {
            case POISSON -> new Poisson(mean);
            case EXPONENTIAL -> new Exponential(mean);
            case BERNOULLI -> {
                double probability = random.nextDouble(0.1, 0.9);
                yield new Bernoulli(mean / probability, probability);
            }
            case SAMPLES ->
                new Samples(DoubleStream.generate(() -> mean * (1 + random.nextExponential()) / 2)
                        .limit(100)
                        .toArray());
        };
    }
}
