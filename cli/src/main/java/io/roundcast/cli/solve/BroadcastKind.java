package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import java.util.List;

/** {@code solve broadcast}. */
final class BroadcastKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(BroadcastAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String algorithm, long seed) {
        BroadcastProblem problem = BroadcastJson.read(json);
        return BroadcastJson.answer(
                problem,
                Algorithm.named(BroadcastAlgorithm.class, algorithm)
                        .orElseThrow()
                        .solve(problem, seed));
    }
}
