package io.roundcast.cli.report;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that appears once the work has lasted a second, and only if standard error is a terminal. Java 17 cannot
 * tell that, since its console stands for standard input and output, so the launcher says it in a system property.
 */
public final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final int WIDTH = 79;
    static final String TERMINAL_PROPERTY = "roundcast.stderr.terminal";

    private final String task;
    private final long total;
    private final String unit;
    private final long unitSize;
    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean(TERMINAL_PROPERTY);
    private final long startNanos = System.nanoTime();
    private long done;
    private @Nullable ProgressBar bar;

    private Progress(String task, long total, String unit, long unitSize, PrintWriter err) {
        this.unit = unit;
        this.unitSize = unitSize;
        this.task = task;
        this.total = total;
        this.err = err;
    }

    /** Progress through so many bytes; a negative total is one that is not known. */
    public static Progress ofBytes(String task, long total, PrintWriter err) {
        boolean small = total >= 0 && total < 100_000_000;
        return new Progress(task, total, small ? " kB" : " MB", small ? 1_000 : 1_000_000, err);
    }

    public static Progress ofCount(String task, long total, PrintWriter err) {
        return new Progress(task, total, "", 1, err);
    }

    public void advance(long steps) {
        done += steps;
        if (terminal && bar == null && System.nanoTime() - startNanos > QUIET.toNanos()) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, QUIET)
                    .setUnit(unit, unitSize)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH));
        }
    }

    private void draw(String line) {
        err.print(line + "\r");
        err.flush();
    }
}
