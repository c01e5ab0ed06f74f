package io.roundcast.topology.pipeline;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Encodes and decodes the values of public topics on a stream thread. It waits out a registry outage in place: the
 * record is not skipped, and if the transaction times out meanwhile, Kafka Streams takes it again from the last commit.
 */
public final class Wire {
    private static final Logger LOG = LoggerFactory.getLogger(Wire.class);
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final Cluster cluster;
    private final BooleanSupplier stopping;
    private final Map<Topic<?>, Serde<?>> serdes = new ConcurrentHashMap<>();
    private final AtomicBoolean outage = new AtomicBoolean();

    /** @param stopping ends the wait for the registry when it turns true */
    public Wire(Cluster cluster, BooleanSupplier stopping) {
        this.cluster = cluster;
        this.stopping = stopping;
    }

    public String nameOf(Topic<?> topic) {
        return cluster.nameOf(topic);
    }

    public boolean isWaitingForRegistry() {
        return outage.get();
    }

    public <T extends SpecificRecord> Outgoing outgoing(Topic<T> topic, String area, T value) {
        return new Outgoing(nameOf(topic), area, encode(topic, value));
    }

    <T extends SpecificRecord> byte[] encode(Topic<T> topic, T value) {
        return patiently(() -> serdeOf(topic).serializer().serialize(nameOf(topic), value));
    }

    /** @throws SerializationException for bytes that will never decode */
    <T extends SpecificRecord> T decode(Topic<T> topic, Headers headers, byte[] value) {
        return patiently(() -> serdeOf(topic).deserializer().deserialize(nameOf(topic), headers, value));
    }

    @SuppressWarnings("unchecked") // each serde is filed under its own topic
    private <T extends SpecificRecord> Serde<T> serdeOf(Topic<T> topic) {
        return (Serde<T>) serdes.computeIfAbsent(topic, unused -> cluster.serdeOf(topic));
    }

    private <R> R patiently(Supplier<R> call) {
        try {
            return call.get();
        } catch (RegistryUnavailableException away) {
            if (!outage.getAndSet(true)) {
                LOG.warn("Waiting for the schema registry: {}", away.getMessage());
            }
            try {
                return retry(call, away);
            } finally {
                outage.set(false);
            }
        }
    }

    private <R> R retry(Supplier<R> call, RegistryUnavailableException first) {
        while (!stopping.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(PAUSE.toNanos());
            try {
                R result = call.get();
                LOG.info("The schema registry answers again");
                return result;
            } catch (RegistryUnavailableException stillAway) {
                outage.set(true);
            }
        }
        throw first;
    }
}
