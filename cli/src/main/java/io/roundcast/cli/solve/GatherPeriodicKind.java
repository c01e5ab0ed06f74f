package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.gather.PeriodicAlgorithm;
import java.util.List;

/** {@code solve gather-periodic}. */
final class GatherPeriodicKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(PeriodicAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        return GatherJson.periodicAnswer(Algorithm.named(PeriodicAlgorithm.class, name)
                .orElseThrow()
                .solve(GatherJson.readPeriodic(json), seed));
    }
}
