package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A problem by index: a set of tasks is a {@link BitSet}, and each resource a {@link Column}. */
final class Demands {
    final AdmissionProblem problem;
    final Work work = new Work();
    final double[] profits;
    final List<Column> columns;
    private final Map<String, Integer> indexById = new HashMap<>();
    private final BitSet running;

    Demands(AdmissionProblem problem) {
        this(problem, Grid.Rounding.UP);
    }

    Demands(AdmissionProblem problem, Grid.Rounding rounding) {
        this.problem = problem;
        profits = problem.tasks().stream().mapToDouble(Task::profit).toArray();
        columns = problem.resources().stream()
                .map(resource -> new Column(problem, resource, rounding, work))
                .toList();
        problem.tasks().forEach(task -> indexById.put(task.id(), indexById.size()));
        running = indexes(problem.running());
    }

    int tasks() {
        return profits.length;
    }

    /** A new set that holds the running tasks. */
    BitSet running() {
        return (BitSet) running.clone();
    }

    /** The tasks that do not run yet. */
    IntStream waiting() {
        return IntStream.range(0, tasks()).filter(task -> !running.get(task));
    }

    BitSet indexes(Iterable<String> ids) {
        BitSet tasks = new BitSet();
        for (String id : ids) {
            Integer index = indexById.get(id);
            if (index == null) {
                throw new InvalidProblemException("admitted", "unknown task '" + id + "'; list it under tasks");
            }
            tasks.set(index);
        }
        return tasks;
    }

    List<String> ids(BitSet tasks) {
        return tasks.stream().mapToObj(task -> problem.tasks().get(task).id()).toList();
    }

    double profit(BitSet tasks) {
        return tasks.stream().mapToDouble(task -> profits[task]).sum();
    }
}
