package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import java.io.IOException;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One follower's locks on its logs, which keep the machine's other followers away from them. A lock is named by the
 * log's real path and by the positions topic, so one log may still feed two clusters. Exactly-once delivery rests on
 * Kafka's fencing and not on these locks, so a follower goes on without them where the lock file cannot be used.
 */
final class LogLocks {
    private static final Logger LOG = LoggerFactory.getLogger(LogLocks.class);

    private final Cluster cluster;
    private final Sources sources;
    private final LockFile file;
    private final Map<Path, FileLock> heldByRealPath = new HashMap<>();
    private Set<Path> lockedNames = Set.of();
    private @Nullable String destination;
    private boolean warned;

    LogLocks(Cluster cluster, Sources sources, LockFile file) {
        this.cluster = cluster;
        this.sources = sources;
        this.file = file;
    }

    /**
     * Locks the patterns and the files that they match now. The first call asks Kafka which topic they feed.
     *
     * @throws TakenOverException if another follower has one of them; this one then holds none
     */
    void lockAll() {
        lock(List.of());
    }

    /** The same, if the batch is from a file that has appeared since. */
    void lockLogsOf(Batch batch) {
        List<Path> logs = batch.positions().stream()
                .flatMap(position -> Stream.ofNullable(position.getFile()))
                .map(position -> Path.of(position.getLog()))
                .toList();
        if (!lockedNames.containsAll(logs)) {
            lock(logs);
        }
    }

    void release() {
        lockedNames = Set.of();
        releaseAllBut(Set.of());
    }

    private void lock(List<Path> more) {
        if (destination == null) {
            destination = askDestination();
        }
        Set<Path> names = new LinkedHashSet<>(more);
        for (Watch watch : sources.watches()) {
            names.add(watch.pattern());
            names.addAll(watch.names());
        }
        Map<Path, Path> wanted = byRealPath(names);
        releaseAllBut(wanted.keySet());
        wanted.forEach((real, name) -> {
            if (!heldByRealPath.containsKey(real) && isHeldByAnother(real)) {
                release();
                throw new TakenOverException(name + ": another Roundcast on this machine already follows this log, and"
                        + " sends every line of it; stop that one first, or leave the log out here");
            }
        });
        lockedNames = names;
    }

    /** A link is locked under its own name too, since it may come to point at another file. */
    private Map<Path, Path> byRealPath(Set<Path> names) {
        Map<Path, Path> byRealPath = new LinkedHashMap<>();
        for (Path name : names) {
            byRealPath.put(RealPaths.ofName(name), name);
            RealPaths.ofFile(name).ifPresent(real -> byRealPath.put(real, name));
        }
        sources.pipes().stream()
                .filter(pipe -> !pipe.pattern().equals(LogFiles.STANDARD_INPUT))
                .map(pipe -> Path.of(pipe.pattern()))
                .forEach(pipe -> RealPaths.ofFile(pipe).ifPresent(real -> byRealPath.put(real, pipe)));
        return byRealPath;
    }

    /** Takes the lock if it is free. */
    private boolean isHeldByAnother(Path real) {
        try {
            Optional<FileLock> lock = file.tryLock(destination + " " + real);
            lock.ifPresent(taken -> heldByRealPath.put(real, taken));
            return lock.isEmpty();
        } catch (IOException fault) {
            warnOnce(fault);
            return false;
        }
    }

    private void releaseAllBut(Set<Path> kept) {
        for (Path real : List.copyOf(heldByRealPath.keySet())) {
            FileLock lock = kept.contains(real) ? null : heldByRealPath.remove(real);
            try {
                if (lock != null) {
                    lock.release();
                }
            } catch (IOException fault) {
                warnOnce(fault);
            }
        }
    }

    private void warnOnce(IOException fault) {
        if (!warned) {
            warned = true;
            LOG.warn(
                    "Cannot use {} ({}), so a second follower of these logs will not be refused; let this user write it",
                    file.path(),
                    fault.toString());
        }
    }

    /** The ids are the same whichever address leads to the cluster. */
    private String askDestination() {
        String topic = cluster.nameOf(Topic.POSITIONS);
        int timeoutMillis = (int) Shipper.PATIENCE.toMillis();
        Admin admin = Admin.create(cluster.clientConfig(
                Map.of(),
                Map.of(
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, timeoutMillis,
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, timeoutMillis)));
        try {
            List<String> topicIds = admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                    .map(described -> String.valueOf(described.topicId()))
                    .toList();
            return admin.describeCluster().clusterId().get() + " " + topic + " " + String.join("", topicIds);
        } catch (ExecutionException fault) {
            throw new KafkaException("cannot describe " + topic, fault.getCause());
        } catch (InterruptedException stopped) {
            throw new InterruptException(stopped);
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
