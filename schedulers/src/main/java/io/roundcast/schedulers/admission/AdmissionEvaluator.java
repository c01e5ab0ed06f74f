package io.roundcast.schedulers.admission;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges any set of tasks by the tail test that the default uses; see {@link Tail}. */
public final class AdmissionEvaluator {
    private AdmissionEvaluator() {}

    /**
     * Evaluates exactly the given tasks, whether or not the problem lists them as running.
     *
     * @throws InvalidProblemException if an id is not one of the problem's tasks
     */
    public static Evaluation evaluate(AdmissionProblem problem, Iterable<String> admitted) {
        Demands demands = new Demands(problem);
        BitSet chosen = demands.indexes(admitted);
        List<Tail> tails =
                demands.columns.stream().map(column -> Tail.of(column, chosen)).toList();
        Map<String, Obstacle> obstacles = new LinkedHashMap<>();
        for (int task = chosen.nextClearBit(0); task < demands.tasks(); task = chosen.nextClearBit(task + 1)) {
            Obstacle obstacle = obstacle(tails, task);
            if (obstacle != null) {
                obstacles.put(problem.tasks().get(task).id(), obstacle);
            }
        }
        List<ResourceLoad> loads = tails.stream()
                .map(tail -> new ResourceLoad(
                        tail.column.id,
                        tail.column.capacity,
                        tail.column.meanLoad(chosen),
                        tail.highLoad(),
                        tail.overflow()))
                .toList();
        return new Evaluation(demands.profit(chosen), loads, obstacles);
    }

    private static @Nullable Obstacle obstacle(List<Tail> tails, int task) {
        Obstacle worst = null;
        double worstShare = 0;
        for (Tail tail : tails) {
            Column column = tail.column;
            double overflow = column.asks(task) ? tail.overflowWith(task) : 0;
            if (overflow <= column.limit) {
                continue;
            }
            // Where overflow is certain on several resources, the task's own size tells them apart.
            double share = column.laws[task].mean() / column.scale;
            if (worst == null || overflow > worst.overflow() || (overflow >= worst.overflow() && share > worstShare)) {
                worst = new Obstacle(column.id, overflow);
                worstShare = share;
            }
        }
        return worst;
    }
}
