package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.staging.Layout;
import io.roundcast.schedulers.staging.NoRoomException;
import io.roundcast.schedulers.staging.Overhead;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import java.util.List;
import java.util.Optional;

/** {@code solve staging}. */
final class StagingKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(StagingAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String algorithm, long seed) {
        Optional<Layout> layout = StagingJson.layout(json);
        StagingProblem problem = layout.map(Layout::problem).orElseGet(() -> StagingJson.problem(json));
        try {
            StagingPlan plan = Algorithm.named(StagingAlgorithm.class, algorithm)
                    .orElseThrow()
                    .solve(problem, seed);
            return StagingJson.answer(problem, plan, layout.map(positions -> Overhead.of(positions, plan)));
        } catch (NoRoomException full) {
            throw full.asFault();
        }
    }
}
