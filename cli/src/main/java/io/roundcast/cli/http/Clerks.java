package io.roundcast.cli.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The server's threads, of which there are only so many. The JDK reads and writes on them with no timeout, so one whose
 * client stalls is interrupted, which closes that connection.
 */
final class Clerks implements Executor, AutoCloseable {
    static final int THREADS = 32;

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration PATIENCE_WHILE_OTHERS_WAIT = Duration.ofMillis(500);
    private static final Duration GLANCE = Duration.ofMillis(250);

    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            THREADS, THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> new Thread(work, "http"));
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "http watch"));
    private final Map<Thread, Long> waitingSinceNanos = new HashMap<>();

    @SuppressWarnings("FutureReturnValueIgnored") // It repeats until close().
    Clerks() {
        pool.allowCoreThreadTimeOut(true);
        watch.scheduleWithFixedDelay(this::dropStalled, GLANCE.toMillis(), GLANCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void execute(Runnable exchange) {
        pool.execute(() -> {
            awaitClient();
            try {
                exchange.run();
            } finally {
                stopWaiting();
            }
        });
    }

    /** Gives the calling thread's client its time, from now. */
    synchronized void awaitClient() {
        waitingSinceNanos.put(Thread.currentThread(), System.nanoTime());
    }

    /** What the calling thread does next is not its client's delay. */
    synchronized void stopWaiting() {
        waitingSinceNanos.remove(Thread.currentThread());
        Thread.interrupted();
    }

    @Override
    public void close() {
        watch.shutdownNow();
        pool.shutdownNow();
    }

    private synchronized void dropStalled() {
        Duration patience = pool.getQueue().isEmpty() ? PATIENCE : PATIENCE_WHILE_OTHERS_WAIT;
        waitingSinceNanos.forEach((thread, since) -> {
            if (System.nanoTime() - since > patience.toNanos()) {
                thread.interrupt();
            }
        });
    }
}
