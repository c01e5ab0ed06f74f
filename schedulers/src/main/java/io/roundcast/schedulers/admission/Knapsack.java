package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A knapsack of several dimensions, each with a room of 1. Its items are the tasks that fit by themselves. */
final class Knapsack {
    /** Floating-point error that a sum exactly at the room may show. */
    static final double SLACK = 1e-13;

    final int[] tasks;
    /** By task. */
    final double[] profits;
    /** By dimension and task. */
    final double[][] sizes;

    Knapsack(IntStream candidates, double[] profits, double[][] sizes) {
        this.profits = profits;
        this.sizes = sizes;
        tasks = candidates
                .filter(task -> Arrays.stream(sizes).allMatch(row -> row[task] <= 1 + SLACK))
                .toArray();
    }

    /** What the running tasks leave of each row, for the candidates. */
    static Knapsack of(Demands demands, IntStream candidates, Function<Column, Row> rows) {
        double[][] sizes = demands.columns.stream()
                .map(rows)
                .map(row -> {
                    double room = row.roomBeside(demands.running());
                    return Arrays.stream(row.sizes)
                            .map(size -> size == 0 || Double.isInfinite(room) ? 0 : size / room)
                            .toArray();
                })
                .toArray(double[][]::new);
        return new Knapsack(candidates, demands.profits, sizes);
    }

    /** The same for the waiting tasks that ask for no resource whose limit the running ones break. */
    static Knapsack of(Demands demands, Function<Column, Row> rows) {
        Selection running = Selection.of(demands, demands.running());
        return of(demands, demands.waiting().filter(task -> !running.blocks(task)), rows);
    }

    boolean holdsAll() {
        return Arrays.stream(sizes)
                .allMatch(row ->
                        Arrays.stream(tasks).mapToDouble(task -> row[task]).sum() <= 1 + SLACK);
    }
}
