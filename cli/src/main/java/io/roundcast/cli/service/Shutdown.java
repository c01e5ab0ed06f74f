package io.roundcast.cli.service;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Lets a command that runs until it is told to stop finish its work on Ctrl-C or SIGTERM, and exit with its own status. */
public final class Shutdown {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final CountDownLatch REQUESTED = new CountDownLatch(1);
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();
    private static final AtomicBoolean WANTED = new AtomicBoolean();

    private Shutdown() {}

    /** Called once by the process's entry point, which then ends through {@link #exit}. */
    public static void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::onSignal, "shutdown"));
    }

    public static void exit(int status) {
        STATUS.complete(status);
        System.exit(status);
    }

    /** From now on, a signal waits for the command to end. */
    public static void defer() {
        WANTED.set(true);
    }

    /** Waits up to {@code time}, and says whether the process has been told to stop. */
    public static boolean awaitRequest(Duration time) throws InterruptedException {
        return REQUESTED.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static void onSignal() {
        if (WANTED.get() && !STATUS.isDone()) {
            REQUESTED.countDown();
            Runtime.getRuntime()
                    .halt(STATUS.completeOnTimeout(1, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .join());
        }
    }
}
