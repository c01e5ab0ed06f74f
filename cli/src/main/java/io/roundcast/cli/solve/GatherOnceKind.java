package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.gather.OnceAlgorithm;
import java.util.List;

/** {@code solve gather-once}. */
final class GatherOnceKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(OnceAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        return GatherJson.onceAnswer(
                Algorithm.named(OnceAlgorithm.class, name).orElseThrow().solve(GatherJson.readOnce(json), seed));
    }
}
