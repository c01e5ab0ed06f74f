package io.roundcast.cli.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the records that Kafka deleted before a consumer group had read them. A consumer skips those without an error,
 * so each check compares the start of every partition with the group's committed offset.
 *
 * <p>A consumer that is behind skips the gap and commits within moments, which hides the gap from the next check. Its
 * partition is therefore held against the offset of the check before, and the count may include what it read in between.
 */
final class ExpiredEvents implements AutoCloseable {
    static final Duration INTERVAL = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(ExpiredEvents.class);
    private static final int TIMEOUT_MILLIS = 15_000;

    /**
     * A partition at the last check.
     *
     * @param behind whether records were unread that had been there at the check before it
     */
    private record Backlog(long endOffset, boolean behind) {}

    private final Admin admin;
    private final String group;
    private final OffsetsFile file;
    private final Map<String, Counter> countersByTopic = new HashMap<>();
    private final Map<String, Backlog> backlogs = new HashMap<>();

    /** By topic id and partition, the offset below which every record has been read or counted. */
    private final Map<String, Long> accountedFor;

    private boolean failing;
    private volatile boolean closed;

    /** The file keeps the offsets through a stop that outlasts those of the group. */
    ExpiredEvents(Cluster cluster, String group, Collection<String> topics, Path file, MeterRegistry meters) {
        this.group = group;
        this.file = new OffsetsFile(file);
        this.accountedFor = this.file.read();
        for (String topic : topics) {
            countersByTopic.put(
                    topic,
                    Counter.builder("roundcast.expired.events")
                            .description("Records that Kafka deleted before they were read, as found by this process")
                            .tag("topic", topic)
                            .register(meters));
        }
        this.admin = Admin.create(cluster.clientConfig(
                Map.of(),
                Map.of(
                        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
                        AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS)));
    }

    /** The first call must come before the group's consumers start. A check that Kafka does not answer is left out. */
    void check() {
        try {
            compareOffsets();
            failing = false;
        } catch (ExecutionException fault) {
            if (!failing && !closed && !(fault.getCause() instanceof RetriableException)) {
                failing = true;
                LOG.warn(
                        "Cannot tell whether events expire unread; this user must be allowed to describe the group {}"
                                + " and its topics",
                        group,
                        fault.getCause());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed = true;
        admin.close(Duration.ZERO);
    }

    private void compareOffsets() throws ExecutionException, InterruptedException {
        Map<TopicPartition, String> keys = partitionKeys();
        // The starts come first, so that a record which is read and then deleted meanwhile is no loss.
        Map<TopicPartition, Long> starts = offsets(keys.keySet(), OffsetSpec.earliest());
        Map<TopicPartition, OffsetAndMetadata> commits = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, Long> ends = offsets(keys.keySet(), OffsetSpec.latest());
        Map<String, Long> before = Map.copyOf(accountedFor);
        Map<String, Long> expiredByTopic = new HashMap<>();
        keys.forEach((partition, key) -> {
            OffsetAndMetadata commit = commits.get(partition);
            long start = Objects.requireNonNull(starts.get(partition));
            long committed = commit != null ? commit.offset() : accountedFor.getOrDefault(key, start);
            long expired = advance(key, start, committed, Objects.requireNonNull(ends.get(partition)));
            if (expired > 0) {
                expiredByTopic.merge(partition.topic(), expired, Long::sum);
            }
        });
        expiredByTopic.forEach(this::report);
        accountedFor.keySet().retainAll(Set.copyOf(keys.values()));
        if (!accountedFor.equals(before)) {
            file.write(accountedFor);
        }
    }

    /** Moves a partition on, and returns how many of its offsets have been deleted unread since the last check. */
    private long advance(String key, long start, long committed, long end) {
        Backlog last = backlogs.getOrDefault(key, new Backlog(end, false));
        long accounted = accountedFor.getOrDefault(key, committed);
        long firstUnread = last.behind() ? accounted : Math.max(accounted, committed);
        // A partition that has lost its tail uses those offsets again.
        long next = Math.max(start, Math.min(end, Math.max(accounted, committed)));
        accountedFor.put(key, next);
        backlogs.put(key, new Backlog(end, next < last.endOffset()));
        return Math.max(0, start - firstUnread);
    }

    private void report(String topic, long records) {
        Objects.requireNonNull(countersByTopic.get(topic)).increment((double) records);
        LOG.warn(
                "Kafka deleted up to {} of {} before they were read, and plans lack them; lengthen the topic's"
                        + " retention, or keep the service running and abreast of its input",
                Figures.count(records, "record"),
                topic);
    }

    /** A topic that is deleted and made again has a new id, and so starts afresh. */
    private Map<TopicPartition, String> partitionKeys() throws ExecutionException, InterruptedException {
        Map<TopicPartition, String> keys = new HashMap<>();
        for (TopicDescription topic : admin.describeTopics(Set.copyOf(countersByTopic.keySet()))
                .allTopicNames()
                .get()
                .values()) {
            topic.partitions()
                    .forEach(info -> keys.put(
                            new TopicPartition(topic.name(), info.partition()),
                            topic.name() + "/" + topic.topicId() + "/" + info.partition()));
        }
        return keys;
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get()
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
