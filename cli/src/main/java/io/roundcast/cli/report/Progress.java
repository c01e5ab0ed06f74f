package io.roundcast.cli.report;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only once the work has lasted a second. Where there is no terminal, it prints lines. */
public final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final int WIDTH = 79;

    private final String task;
    private final long totalBytes;
    private final PrintWriter err;

    @SuppressWarnings("SystemConsoleNull") // wrong on JDK 22 to 24 only, where the bar is then redrawn in place
    private final boolean terminal = System.console() != null;

    private final long startNanos = System.nanoTime();
    private long doneBytes;
    private @Nullable ProgressBar bar;

    /** @param totalBytes negative where it is not known */
    public Progress(String task, long totalBytes, PrintWriter err) {
        this.task = task;
        this.totalBytes = totalBytes;
        this.err = err;
    }

    public void advance(long bytes) {
        doneBytes += bytes;
        if (bar == null && System.nanoTime() - startNanos > QUIET.toNanos()) {
            boolean small = totalBytes >= 0 && totalBytes < 100_000_000;
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(totalBytes)
                    .startsFrom(doneBytes, QUIET)
                    .setUnit(small ? " kB" : " MB", small ? 1_000 : 1_000_000)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(terminal ? 200 : 5_000)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(doneBytes);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            if (terminal) {
                draw(" ".repeat(WIDTH));
            }
        }
    }

    private void draw(String line) {
        err.print(line + (terminal ? "\r" : System.lineSeparator()));
        err.flush();
    }
}
