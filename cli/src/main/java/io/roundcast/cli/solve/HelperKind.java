package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.helpers.HelperAlgorithm;
import io.roundcast.schedulers.helpers.HelperPlan;
import io.roundcast.schedulers.helpers.HelperProblem;
import io.roundcast.schedulers.helpers.WaterFilling;
import java.util.List;

/** {@code solve helpers}. */
final class HelperKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(HelperAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        HelperProblem problem = HelperJson.read(json);
        HelperPlan plan =
                Algorithm.named(HelperAlgorithm.class, name).orElseThrow().solve(problem, seed);
        return HelperJson.answer(plan, Math.min(plan.bound(), WaterFilling.bound(problem)));
    }
}
