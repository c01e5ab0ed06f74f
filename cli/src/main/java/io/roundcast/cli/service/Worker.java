package io.roundcast.cli.service;

import io.roundcast.schemas.BadInputException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A thread with one job, whose failure its owner gets to see. */
public final class Worker implements AutoCloseable {
    /** A job that goes on for as long as {@code wanted} is true. */
    public interface Job {
        void run(BooleanSupplier wanted) throws Exception;
    }

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final AtomicBoolean wanted = new AtomicBoolean(true);
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Runnable wake;
    private final Thread thread;

    private Worker(String name, Job job, Runnable wake) {
        this.wake = wake;
        this.thread = new Thread(() -> work(job), name);
        thread.setDaemon(true);
    }

    public static Worker start(String name, Job job) {
        return start(name, job, () -> {});
    }

    /** Starts a job that does not ask whether it is wanted, and that {@code wake} makes return. */
    public static Worker start(String name, Job job, Runnable wake) {
        Worker worker = new Worker(name, job, wake);
        worker.thread.start();
        return worker;
    }

    public boolean hasEnded() {
        return ended.isDone();
    }

    /** Throws what the job threw, if it has failed. */
    public void check() {
        try {
            ended.getNow(false);
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof BadInputException bad
                    ? bad
                    : new IllegalStateException("the " + thread.getName() + " failed", failed.getCause());
        }
    }

    @Override
    public void close() {
        wanted.set(false);
        wake.run();
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(Job job) {
        try {
            job.run(wanted::get);
            ended.complete(true);
        } catch (Throwable fault) {
            ended.completeExceptionally(fault);
        }
    }
}
