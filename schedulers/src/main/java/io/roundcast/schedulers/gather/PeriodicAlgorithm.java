package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.Algorithm;
import java.util.List;
import java.util.stream.IntStream;

/** The ways to fit every needed send into a short period, by name. */
public enum PeriodicAlgorithm implements Algorithm {
    DEFAULT,
    NODE_BASED;

    /** The same problem and seed give the same plan. */
    public GatherPlan solve(GatherProblem problem, long seed) {
        Hops hops = Hops.periodic(problem);
        List<List<Send>> slots = hops.table(NodeBased.byDepth(hops));
        int bound = IntStream.range(0, hops.tree.size())
                .map(node -> NodeBased.degree(hops, node))
                .max()
                .orElse(0);
        return new GatherPlan(label(), slots, slots.size(), bound, List.of());
    }
}
