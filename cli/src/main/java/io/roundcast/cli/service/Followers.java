package io.roundcast.cli.service;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.cli.config.Configuration;
import io.roundcast.connectors.follow.Follower;
import io.roundcast.connectors.follow.LogFollower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logtopics.LogTopics;
import io.roundcast.connectors.logtopics.TopicFollower;
import io.roundcast.schemas.Cluster;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The followers of a command's logs: one each for the files, the pipes and the topics. */
final class Followers implements AutoCloseable {
    private final List<LogSource> files;
    private final LogTopics topics;
    private final List<Follower> followers = new CopyOnWriteArrayList<>();
    private final Map<Follower, Worker> workers = new ConcurrentHashMap<>();

    /** Makes the checks that need no Kafka. */
    Followers(List<LogSource> logs, String topicPrefix) {
        topics = LogTopics.among(logs, topicPrefix);
        files = logs.stream().filter(log -> !LogTopics.isTopic(log.pattern())).toList();
        LogFollower.check(files);
    }

    Set<String> topicNames() {
        return topics.names();
    }

    /** Locks the logs, or refuses if another follower on this machine has one. Nothing is read or fenced yet. */
    void open(Cluster cluster, Configuration configuration) {
        if (!files.isEmpty()) {
            List<LogFollower> ofFiles = LogFollower.of(cluster, Clusters.followerName(configuration), files);
            followers.addAll(ofFiles);
            ofFiles.forEach(LogFollower::lockLogs);
        }
        if (!topics.names().isEmpty()) {
            followers.add(new TopicFollower(cluster, topics));
        }
    }

    /** Runs each that is open on a thread of its own. */
    void start(Consumer<Follower> job) {
        followers.forEach(follower ->
                workers.put(follower, Worker.start("log follower", wanted -> job.accept(follower), follower::close)));
    }

    void addMeters(MeterRegistry meters) {
        if (!followers.isEmpty()) {
            FunctionCounter.builder(
                            "roundcast.log.lines", this, it -> it.counts().lines())
                    .description("Log lines that this process has read and committed")
                    .register(meters);
        }
        FunctionCounter.builder(
                        "roundcast.follower.takeovers",
                        followers,
                        all -> all.stream().mapToDouble(Follower::takeovers).sum())
                .description("Times that another follower took over this process's logs")
                .register(meters);
        addStopped(meters, "outage", follower -> follower.state() == Follower.State.OUTAGE);
        addStopped(meters, "taken-over", follower -> follower.state() == Follower.State.TAKEN_OVER);
        addStopped(meters, "ended", this::hasEnded);
    }

    /** Throws if one has failed. */
    void check() {
        workers.values().forEach(Worker::check);
    }

    boolean haveEnded() {
        return workers.values().stream().allMatch(Worker::hasEnded);
    }

    LogCounts counts() {
        return followers.stream()
                .map(Follower::counts)
                .reduce(LogCounts.NONE, (sum, more) -> sum.plus(more.requests(), more.unreadable()));
    }

    @Override
    public void close() {
        workers.values().forEach(Worker::close);
        followers.forEach(Follower::close);
    }

    private void addStopped(MeterRegistry meters, String reason, Predicate<Follower> isStopped) {
        Gauge.builder(
                        "roundcast.followers.stopped",
                        () -> followers.stream().filter(isStopped).count())
                .description("This process's log followers that are not shipping")
                .tag("reason", reason)
                .register(meters);
    }

    private boolean hasEnded(Follower follower) {
        Worker worker = workers.get(follower);
        return worker != null && worker.hasEnded();
    }
}
