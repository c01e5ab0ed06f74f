package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.interests.InterestAlgorithm;
import java.util.List;

/** {@code solve interests}. */
final class InterestKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(InterestAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String algorithm, long seed) {
        return InterestJson.answer(Algorithm.named(InterestAlgorithm.class, algorithm)
                .orElseThrow()
                .solve(InterestJson.problem(json), seed));
    }
}
