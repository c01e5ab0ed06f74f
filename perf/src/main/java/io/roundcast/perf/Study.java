package io.roundcast.perf;

import java.io.PrintWriter;

/** One benchmark or experiment. It is seeded, and prints its figures as Markdown tables. */
public interface Study {
    /** Runs at full size, or with {@code quick} in a few seconds, which only shows that the study works. */
    void run(PrintWriter out, boolean quick) throws Exception;
}
