package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.caching.CachingAlgorithm;
import io.roundcast.schedulers.caching.CachingPlan;
import io.roundcast.schedulers.caching.CachingProblem;
import io.roundcast.schedulers.caching.LpBound;
import java.util.List;

/** {@code solve caching}. */
final class CachingKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(CachingAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        CachingProblem problem = CachingJson.read(json);
        int mostLinks = json.optional("bound").map(CachingKind::linksForLp).orElse(LpBound.QUICK_LINKS);
        CachingPlan plan =
                Algorithm.named(CachingAlgorithm.class, name).orElseThrow().solve(problem, seed);
        if (plan.value() < plan.bound()) {
            plan = plan.boundedBy(LpBound.of(problem, mostLinks).orElse(plan.bound()));
        }
        return CachingJson.answer(plan);
    }

    private static int linksForLp(JsonField method) {
        return switch (method.text()) {
            case "lp" -> LpBound.MOST_LINKS;
            case "dual" -> 0;
            default -> throw method.refusal("unknown method; use dual or lp");
        };
    }
}
