package io.roundcast.cli.service;

import io.roundcast.cli.config.Configuration;
import io.roundcast.connectors.follow.Follower;
import io.roundcast.connectors.follow.LogFollower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logtopics.LogTopics;
import io.roundcast.connectors.logtopics.TopicFollower;
import io.roundcast.schemas.Cluster;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The followers of a command's logs: one for the files and pipes, and one for the topics. */
final class Followers implements AutoCloseable {
    private final List<LogSource> files;
    private final LogTopics topics;
    private final List<Follower> followers = new CopyOnWriteArrayList<>();
    private final List<Worker> workers = new ArrayList<>();

    /** Makes the checks that need no Kafka. */
    Followers(List<LogSource> logs, String topicPrefix) {
        topics = LogTopics.among(logs, topicPrefix);
        files = logs.stream().filter(log -> !LogTopics.isTopic(log.pattern())).toList();
        LogFollower.check(files);
    }

    Set<String> topicNames() {
        return topics.names();
    }

    /** Runs each on a thread of its own. */
    void start(Cluster cluster, Configuration configuration, Consumer<Follower> job) {
        if (!files.isEmpty()) {
            followers.add(new LogFollower(cluster, Clusters.followerName(configuration), files));
        }
        if (!topics.names().isEmpty()) {
            followers.add(new TopicFollower(cluster, topics));
        }
        followers.forEach(
                follower -> workers.add(Worker.start("log follower", wanted -> job.accept(follower), follower::close)));
    }

    /** Throws if one has failed. */
    void check() {
        workers.forEach(Worker::check);
    }

    boolean haveEnded() {
        return workers.stream().allMatch(Worker::hasEnded);
    }

    LogCounts counts() {
        return followers.stream()
                .map(Follower::counts)
                .reduce(LogCounts.NONE, (sum, more) -> sum.plus(more.requests(), more.unreadable()));
    }

    @Override
    public void close() {
        workers.forEach(Worker::close);
    }
}
