package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import java.util.Arrays;
import java.util.List;

/** {@code solve broadcast}. */
final class BroadcastKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Arrays.stream(BroadcastAlgorithm.values())
                .map(BroadcastAlgorithm::label)
                .toList();
    }

    @Override
    public ObjectNode solve(JsonField json, String algorithm, long seed) {
        BroadcastProblem problem = BroadcastJson.read(json);
        return BroadcastJson.answer(
                problem, BroadcastAlgorithm.named(algorithm).orElseThrow().solve(problem, seed));
    }
}
