package io.roundcast.connectors.follow;

import io.roundcast.connectors.follow.FileFeed.Reach;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.avro.LogPosition;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Ships the lines of access logs to the requests topic, each exactly once, through rotations, restarts and outages. */
public final class LogFollower implements Follower {
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(100);
    /** How long closing waits for the last commit before it breaks off the call to Kafka. */
    private static final Duration GRACE = Duration.ofSeconds(4);

    private final Cluster cluster;
    private final String name;
    private final Sources sources;
    private final Warnings warnings = new Warnings();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Outages outages;
    private final Object lock = new Object();
    private @Nullable Thread shipping;
    private volatile LogCounts counts = LogCounts.NONE;

    /**
     * Checks the sources as {@link #check} does, and makes no connection yet.
     *
     * @param name whose positions these are: the same after a restart, and different on each host
     */
    public LogFollower(Cluster cluster, String name, List<LogSource> sources) {
        if (name.isBlank()) {
            throw new BadInputException("the follower's name is empty; give one, such as the name of its host");
        }
        this.cluster = cluster;
        this.name = name;
        this.outages = new Outages(String.valueOf(cluster.properties().get("bootstrap.servers")), closed);
        this.sources = Sources.checked(sources);
    }

    /**
     * Makes the checks that need no Kafka.
     *
     * @throws BadInputException for a folder, a name in a folder that does not exist, or a file that is no access log
     */
    public static void check(List<LogSource> sources) {
        Sources.checked(sources);
    }

    /**
     * Ships until {@link #close()}, or until the sources have ended if they are all pipes.
     *
     * @throws IllegalStateException if another follower of this name takes over the logs
     */
    @Override
    public void follow() {
        ship(Reach.FOR_EVER);
    }

    /** Ships what the files hold now, and pipes to their end. */
    @Override
    public void shipOnce() {
        ship(Reach.WHAT_IS_THERE);
    }

    @Override
    public LogCounts counts() {
        return counts;
    }

    /** Lets the lines in hand commit, if Kafka takes them within a few seconds, and stops the follower. */
    @Override
    public void close() {
        closed.countDown();
        synchronized (lock) {
            try {
                awaitStop(outages.isOngoing() ? Duration.ZERO : GRACE);
                if (shipping != null) {
                    shipping.interrupt();
                }
                awaitStop(GRACE);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void awaitStop(Duration patience) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (shipping != null && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(lock, deadlineNanos - System.nanoTime());
        }
    }

    private void ship(Reach reach) {
        synchronized (lock) {
            if (shipping != null) {
                throw new IllegalStateException("the follower is running already");
            }
            if (isClosed()) {
                return;
            }
            shipping = Thread.currentThread();
        }
        sources.warnOfMissing(warnings);
        List<Feed> feeds = new ArrayList<>();
        try (Shipper shipper = new Shipper(cluster, name, sources.identity(), sources.owner())) {
            Optional<Collection<LogPosition>> saved = outages.outlast(shipper::takeOver);
            if (saved.isPresent()) {
                sources.requireHeaders(saved.get());
                if (!sources.watches().isEmpty()) {
                    feeds.add(new FileFeed(sources.watches(), saved.get(), reach, InstantSource.system(), warnings));
                }
                sources.pipes().forEach(pipe -> feeds.add(PipeFeed.start(pipe)));
                pump(feeds, shipper);
            }
        } catch (InterruptedException | InterruptException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            feeds.forEach(Feed::close);
            warnings.endWindow();
            stopped();
        }
    }

    private void pump(List<Feed> feeds, Shipper shipper) throws InterruptedException {
        boolean last = false;
        while (!last) {
            last = isClosed();
            long startNanos = System.nanoTime();
            Batch batch = new Batch();
            Collections.rotate(feeds, 1);
            feeds.forEach(feed -> feed.fill(batch));
            if (!batch.isEmpty() && !commit(batch, shipper)) {
                return;
            }
            warnings.endWindowIfDue(Instant.now());
            if (feeds.stream().filter(Feed::hasEnded).count() == feeds.size()) {
                return;
            }
            if (!batch.isFull()) {
                long restNanos = COMMIT_INTERVAL.toNanos() - (System.nanoTime() - startNanos);
                closed.await(restNanos, TimeUnit.NANOSECONDS);
            }
        }
    }

    private boolean commit(Batch batch, Shipper shipper) throws InterruptedException {
        Optional<Batch> committed = outages.outlast(() -> {
            shipper.commit(batch);
            return batch;
        });
        committed.ifPresent(this::account);
        return committed.isPresent();
    }

    private void account(Batch committed) {
        counts = warnings.account(committed.entries(), counts);
    }

    private void stopped() {
        synchronized (lock) {
            shipping = null;
            if (isClosed()) {
                // The interrupt of close() was for the call to Kafka, not for the caller.
                Thread.interrupted();
            }
            lock.notifyAll();
        }
    }

    private boolean isClosed() {
        return closed.getCount() == 0;
    }
}
