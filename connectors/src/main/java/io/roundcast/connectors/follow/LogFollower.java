package io.roundcast.connectors.follow;

import io.roundcast.connectors.follow.FileFeed.Reach;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.avro.LogPosition;
import io.roundcast.schemas.topics.KafkaFaults;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ships the lines of access logs to the requests topic, each exactly once, through rotations, restarts and outages.
 *
 * <p>Locks keep a second follower on this machine away. One that gets past them, as from another machine, fences this
 * one, which then drops what it has read, waits until the other is quiet, and starts again from the committed positions.
 */
public final class LogFollower implements Follower {
    private static final Logger LOG = LoggerFactory.getLogger(LogFollower.class);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(100);
    /** How long closing waits for the last commit before it breaks off the call to Kafka. */
    private static final Duration GRACE = Duration.ofSeconds(4);
    /** How long another follower must have committed nothing before this one takes its logs back. */
    private static final Duration QUIET = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final String name;
    private final Sources sources;
    private final LogLocks locks;
    private final AtomicLong takeovers = new AtomicLong();
    private final Warnings warnings = new Warnings();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Outages outages;
    private final Object lock = new Object();
    private @Nullable Thread shipping;
    private volatile LogCounts counts = LogCounts.NONE;
    private volatile boolean takenOver;

    /**
     * Checks the sources as {@link #check} does, and makes no connection yet.
     *
     * @param name whose positions these are: the same after a restart, and different on each host
     */
    public LogFollower(Cluster cluster, String name, List<LogSource> sources) {
        this(cluster, name, sources, LockFile.machineFolder());
    }

    /** Only followers with the same {@code lockFolder} refuse each other. */
    public LogFollower(Cluster cluster, String name, List<LogSource> sources, Path lockFolder) {
        if (name.isBlank()) {
            throw new BadInputException("the follower's name is empty; give one, such as the name of its host");
        }
        this.cluster = cluster;
        this.name = name;
        this.outages = new Outages(serversOf(cluster), closed);
        this.sources = Sources.checked(sources);
        this.locks = new LogLocks(cluster, this.sources, new LockFile(lockFolder));
    }

    /**
     * A follower for the files among the sources, and one for the pipes. Nobody can take pipes over, and what was read
     * from them cannot be read again, so they must not share a transaction with files.
     */
    public static List<LogFollower> of(Cluster cluster, String name, List<LogSource> sources) {
        Set<String> pipes = Sources.checked(sources).pipes().stream()
                .map(LogSource::pattern)
                .collect(Collectors.toSet());
        return sources.stream()
                .collect(Collectors.partitioningBy(log -> pipes.contains(log.pattern())))
                .values()
                .stream()
                .filter(logs -> !logs.isEmpty())
                .map(logs -> new LogFollower(cluster, name, logs))
                .toList();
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
     * Locks the logs now, for a caller that wants a refusal before it starts anything else. Shipping does so too.
     *
     * @throws BadInputException if another follower on this machine has one of them, or Kafka does not answer
     */
    public void lockLogs() {
        try {
            locks.lockAll();
        } catch (TakenOverException held) {
            throw refusal(held);
        } catch (KafkaException fault) {
            throw KafkaFaults.explain(serversOf(cluster), fault);
        }
    }

    /**
     * Ships until {@link #close()}, or until the sources have ended if they are all pipes.
     *
     * @throws BadInputException if another follower on this machine has one of the logs at the start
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

    @Override
    public State state() {
        return takenOver ? State.TAKEN_OVER : outages.isOngoing() ? State.OUTAGE : State.SHIPPING;
    }

    @Override
    public long takeovers() {
        return takeovers.get();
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
                if (shipping == null) {
                    locks.release();
                }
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
        try {
            boolean done = outages.outlast(this::lockAll).isEmpty();
            while (!done) {
                done = shipUntilTakenOver(reach);
            }
        } catch (TakenOverException taken) {
            throw refusal(taken);
        } catch (InterruptedException | InterruptException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            warnings.endWindow();
            stopped();
        }
    }

    /** Says whether the follower is done. Otherwise it was taken over, and the other has left the logs again. */
    private boolean shipUntilTakenOver(Reach reach) throws InterruptedException {
        try (Shipper shipper = new Shipper(cluster, name, sources.identity(), owner())) {
            try {
                Optional<Collection<LogPosition>> saved = outages.outlast(shipper::takeOver);
                if (saved.isPresent()) {
                    shipFrom(saved.get(), reach, shipper);
                }
                return true;
            } catch (TakenOverException taken) {
                if (reach == Reach.WHAT_IS_THERE || !sources.pipes().isEmpty()) {
                    throw taken;
                }
                LOG.warn("Following is paused until the other follower is quiet: {}", taken.getMessage());
                takenOver = true;
                takeovers.incrementAndGet();
                return !awaitQuiet(shipper);
            }
        }
    }

    private void shipFrom(Collection<LogPosition> saved, Reach reach, Shipper shipper) throws InterruptedException {
        if (takenOver) {
            LOG.info("Following the logs again, from where the other follower left them");
            takenOver = false;
        } else {
            sources.requireHeaders(saved);
        }
        List<Feed> feeds = new ArrayList<>();
        try {
            if (!sources.watches().isEmpty()) {
                feeds.add(new FileFeed(sources.watches(), saved, reach, InstantSource.system(), warnings));
            }
            sources.pipes().forEach(pipe -> feeds.add(PipeFeed.start(pipe)));
            pump(feeds, shipper);
        } finally {
            feeds.forEach(Feed::close);
        }
    }

    /** Returns once no other follower commits for these logs or locks one; false if this one is closed before that. */
    private boolean awaitQuiet(Shipper shipper) throws InterruptedException {
        Optional<Map<String, Long>> before = outages.outlast(shipper::progressOfOthers);
        while (!closed.await(QUIET.toMillis(), TimeUnit.MILLISECONDS)) {
            Optional<Map<String, Long>> now = outages.outlast(shipper::progressOfOthers);
            try {
                if (now.isPresent() && now.equals(before)) {
                    return lockAll();
                }
            } catch (TakenOverException stillHeld) {
                LOG.debug("Following stays paused: {}", stillHeld.getMessage());
            }
            before = now;
        }
        return false;
    }

    private boolean lockAll() {
        locks.lockAll();
        return true;
    }

    /** Tells whether a position is of these logs, under any spelling of their folders. */
    private Predicate<LogPosition> owner() {
        Set<Path> patterns = sources.watches().stream()
                .map(watch -> RealPaths.ofName(watch.pattern()))
                .collect(Collectors.toSet());
        return sources.owner().or(position -> patterns.contains(RealPaths.ofName(Path.of(position.getPattern()))));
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
            locks.lockLogsOf(batch);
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
            locks.release();
            takenOver = false;
            shipping = null;
            if (isClosed()) {
                // The interrupt of close() was for the call to Kafka, not for the caller.
                Thread.interrupted();
            }
            lock.notifyAll();
        }
    }

    private static BadInputException refusal(TakenOverException taken) {
        return new BadInputException(String.valueOf(taken.getMessage()), taken);
    }

    private static String serversOf(Cluster cluster) {
        return String.valueOf(cluster.properties().get("bootstrap.servers"));
    }

    private boolean isClosed() {
        return closed.getCount() == 0;
    }
}
