package io.roundcast.perf.cluster;

import java.time.Duration;

/** The time since it was made. */
public final class Stopwatch {
    private final long startNanos = System.nanoTime();

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public boolean hasPassed(Duration time) {
        return System.nanoTime() - startNanos >= time.toNanos();
    }
}
