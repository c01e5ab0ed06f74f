package io.roundcast.connectors.logtopics;

import io.roundcast.connectors.follow.Follower;
import io.roundcast.connectors.follow.Outages;
import io.roundcast.connectors.follow.Outbox;
import io.roundcast.connectors.follow.Warnings;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schemas.Cluster;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Ships the lines on topics to the requests topic, each exactly once. Followers share the partitions, and Kafka refuses
 * the commit of one that has lost its share. Nobody needs to know whether a failed commit took place: the follower joins
 * again, and reads from the offsets that stand.
 */
public final class TopicFollower implements Follower {
    private final Cluster cluster;
    private final LogTopics topics;
    private final Outbox outbox;
    private final String transactionalId;
    private final Warnings warnings = new Warnings();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Outages outages;
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    private @Nullable Member member;
    private @Nullable Map<TopicPartition, Long> endsAtStart;
    private volatile @Nullable Thread shipping;
    private volatile LogCounts counts = LogCounts.NONE;

    /** Makes no connection yet. */
    public TopicFollower(Cluster cluster, LogTopics topics) {
        this.cluster = cluster;
        this.topics = topics;
        this.outbox = new Outbox(cluster);
        this.transactionalId = cluster.topicPrefix() + "log-topics-" + UUID.randomUUID();
        this.outages = new Outages(String.valueOf(cluster.properties().get("bootstrap.servers")), closed);
    }

    @Override
    public void follow() {
        ship(false);
    }

    @Override
    public void shipOnce() {
        ship(true);
    }

    @Override
    public State state() {
        return outages.isOngoing() ? State.OUTAGE : State.SHIPPING;
    }

    @Override
    public LogCounts counts() {
        return counts;
    }

    /** Has the follower stop after the commit in hand, or at once in an outage. */
    @Override
    public void close() {
        closed.countDown();
        Thread thread = shipping;
        if (thread != null && outages.isOngoing()) {
            thread.interrupt();
        }
    }

    private void ship(boolean once) {
        shipping = Thread.currentThread();
        try {
            boolean done = false;
            while (!done && closed.getCount() > 0) {
                Optional<Member.Haul> haul = outages.outlast(() -> withMember(Member::take));
                if (haul.isPresent() && !haul.get().offsets().isEmpty()) {
                    deliver(haul.get());
                }
                warnings.endWindowIfDue(Instant.now());
                done = once
                        && outages.outlast(() -> withMember(it -> it.hasReached(Objects.requireNonNull(endsAtStart))))
                                .orElse(true);
            }
        } catch (InterruptedException | InterruptException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            shipping = null;
            warnings.endWindow();
            leave();
        }
    }

    /** The records are made before the transaction opens, so that a slow registry holds up no reader. */
    private void deliver(Member.Haul haul) throws InterruptedException {
        Optional<List<ProducerRecord<byte[], byte[]>>> records =
                outages.outlast(() -> outbox.recordsOf(haul.entries()));
        Member taker = member;
        if (records.isPresent()
                && outages.outlast(() -> withMember(it -> it.equals(taker) && commit(records.get(), haul)))
                        .orElse(false)) {
            counts = warnings.account(haul.entries(), counts);
        }
    }

    /** False if the group has moved on, as it does whenever a member comes or goes. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private boolean commit(List<ProducerRecord<byte[], byte[]>> records, Member.Haul haul) {
        KafkaProducer<byte[], byte[]> connected = Objects.requireNonNull(producer);
        connected.beginTransaction();
        try {
            connected.sendOffsetsToTransaction(haul.offsets(), haul.group());
        } catch (CommitFailedException movedOn) {
            connected.abortTransaction();
            leave();
            return false;
        }
        records.forEach(connected::send);
        connected.commitTransaction();
        return true;
    }

    private <T> T withMember(Function<Member, T> call) {
        try {
            return call.apply(member != null ? member : join());
        } catch (KafkaException fault) {
            leave();
            throw fault;
        }
    }

    /** The new producer settles the transaction that the last one left open. */
    private Member join() {
        producer = outbox.producer(transactionalId);
        Member joined = new Member(cluster, topics);
        member = joined;
        if (endsAtStart == null) {
            endsAtStart = joined.ends();
        }
        return joined;
    }

    private void leave() {
        KafkaProducer<byte[], byte[]> closing = producer;
        Member leaving = member;
        producer = null;
        member = null;
        // Kafka's clients do not close on a thread that is interrupted.
        boolean interrupted = Thread.interrupted();
        if (closing != null) {
            closing.close(Duration.ZERO);
        }
        if (leaving != null) {
            leaving.close();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
