package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import io.roundcast.schedulers.admission.AdmissionPlan;
import io.roundcast.schedulers.admission.AdmissionProblem;
import java.util.List;

/** {@code solve admission}. */
final class AdmissionKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(AdmissionAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String algorithm, long seed) {
        AdmissionProblem problem = AdmissionJson.read(json);
        AdmissionPlan plan = Algorithm.named(AdmissionAlgorithm.class, algorithm)
                .orElseThrow()
                .solve(problem, seed);
        return AdmissionJson.answer(problem, plan);
    }
}
