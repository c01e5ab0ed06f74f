package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.Algorithm;
import java.util.List;

/** The ways to deliver the most weight before the deadlines, by name. */
public enum OnceAlgorithm implements Algorithm {
    DEFAULT;

    /** The same problem and seed give the same plan. */
    public GatherPlan solve(GatherProblem problem, long seed) {
        Hops hops = Hops.once(problem);
        Timetable timetable = new Timetable(hops);
        for (int source : Groups.sorted(hops.sources, (int hop) -> -hops.weight[hop])) {
            timetable.book(source);
        }
        List<List<Send>> slots = hops.table(Timetable.hastened(hops, timetable.slots()));
        List<Item> delivered = GatherEvaluator.delivered(problem, slots);
        return new GatherPlan(
                label(),
                slots,
                delivered.stream().mapToDouble(Item::weight).sum(),
                problem.items().stream().mapToDouble(Item::weight).sum(),
                delivered.stream().map(Item::id).toList());
    }
}
