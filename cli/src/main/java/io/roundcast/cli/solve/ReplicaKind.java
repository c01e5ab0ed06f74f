package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.replicas.ReplicaAlgorithm;
import java.util.List;

/** {@code solve replicas}. */
final class ReplicaKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(ReplicaAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        ReplicaJson.Input input = ReplicaJson.read(json);
        return ReplicaJson.answer(Algorithm.named(ReplicaAlgorithm.class, name)
                .orElseThrow()
                .solve(input.problem(), input.traffic(), seed));
    }
}
