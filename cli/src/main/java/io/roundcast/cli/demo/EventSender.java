package io.roundcast.cli.demo;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.Topic;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the scenes' events to Kafka. They are made up, so one that is lost in an outage is only logged. */
final class EventSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventSender.class);
    private static final int PATIENCE_MILLIS = 4_000;

    private final Cluster cluster;
    private @Nullable KafkaProducer<String, byte[]> producer;

    /** Connects at the first event, so as not to delay the first cycle. */
    EventSender(Cluster cluster) {
        this.cluster = cluster;
    }

    <T extends SpecificRecord> void send(Topic<T> topic, T event) {
        if (producer == null) {
            producer = new KafkaProducer<>(
                    cluster.clientConfig(Map.of(), Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS)),
                    new StringSerializer(),
                    new ByteArraySerializer());
        }
        String name = cluster.nameOf(topic);
        try {
            RecordHeaders headers = new RecordHeaders();
            byte[] value = cluster.serdeOf(topic).serializer().serialize(name, headers, event);
            Future<?> unused = producer.send(
                    new ProducerRecord<>(name, null, Area.DEFAULT_NAME, value, headers), (sent, fault) -> warn(fault));
        } catch (RegistryUnavailableException away) {
            warn(away);
        }
    }

    private static void warn(@Nullable Exception fault) {
        if (fault != null) {
            LOG.warn("A generated event is lost: {}", fault.toString());
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }
}
