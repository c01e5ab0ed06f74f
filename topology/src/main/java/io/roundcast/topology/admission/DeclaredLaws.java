package io.roundcast.topology.admission;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.admission.Bernoulli;
import io.roundcast.schedulers.admission.Constant;
import io.roundcast.schedulers.admission.Exponential;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Poisson;
import io.roundcast.schedulers.admission.Samples;
import io.roundcast.schemas.avro.DemandLaw;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.pipeline.Rejection;
import java.util.Objects;

/** The laws that events declare. */
final class DeclaredLaws {
    private static final int MOST_SAMPLES = 10_000;

    private DeclaredLaws() {}

    static void check(String field, DemandLaw law) throws Rejection {
        Fields.exactlyOne(field, law, "constant", "poisson", "exponential", "bernoulli", "samples");
        if (law.getSamples() != null && law.getSamples().size() > MOST_SAMPLES) {
            throw Fields.refusal(field + ".samples", "give at most " + MOST_SAMPLES);
        }
        try {
            Law read = read(law);
            Fields.amount(field, Double.isFinite(read.peak()) ? read.peak() : read.mean());
        } catch (InvalidProblemException fault) {
            throw Fields.refusal(field + "." + fault.field(), fault.reason());
        }
    }

    static Law read(DemandLaw law) {
        if (law.getConstant() != null) {
            return new Constant(law.getConstant());
        }
        if (law.getPoisson() != null) {
            return new Poisson(law.getPoisson(), law.getUnit());
        }
        if (law.getExponential() != null) {
            return new Exponential(law.getExponential());
        }
        if (law.getBernoulli() != null) {
            return new Bernoulli(
                    law.getBernoulli().getSize(), law.getBernoulli().getProbability());
        }
        return new Samples(Objects.requireNonNull(law.getSamples()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }
}
