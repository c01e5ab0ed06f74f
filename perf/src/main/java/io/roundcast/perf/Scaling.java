package io.roundcast.perf;

import java.io.PrintWriter;
import java.util.function.Function;

/** Times a solver on a problem and on one a tenth its size, in turns in one JVM, and prints the medians and their ratio. */
public final class Scaling {
    private static final int ROUNDS = 3;

    private final Table table;

    public Scaling(PrintWriter out) {
        table = new Table(out, "Benchmark", "Seconds", "A tenth the size", "Ratio", "Heap limit, MB", "Result");
    }

    /**
     * Adds one row.
     *
     * @param solver solves a problem and describes the result in a few words
     */
    public <P> void measure(String name, P full, P tenth, Function<P, String> solver) {
        String result = solver.apply(tenth);
        double[] fullSeconds = new double[ROUNDS];
        double[] tenthSeconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long began = System.nanoTime();
            result = solver.apply(tenth);
            long between = System.nanoTime();
            result = solver.apply(full);
            fullSeconds[round] = (System.nanoTime() - between) / 1e9;
            tenthSeconds[round] = (between - began) / 1e9;
        }
        double large = Median.of(fullSeconds);
        double small = Median.of(tenthSeconds);
        table.row(name, large, small, large / small, Runtime.getRuntime().maxMemory() >> 20, result);
    }
}
