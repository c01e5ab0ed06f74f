package io.roundcast.cli.topics;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.avro.TransferReport;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes events to an input topic. Those on one subject, such as a client or a task, share a key, and so stay in order. */
final class EventProducer<T extends SpecificRecord> implements AutoCloseable {
    private final KafkaProducer<String, T> producer;
    private final String topicName;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private final AtomicLong sent = new AtomicLong();

    EventProducer(Cluster cluster, Topic<T> topic) {
        topicName = cluster.nameOf(topic);
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(), Map.of()),
                new StringSerializer(),
                cluster.serdeOf(topic).serializer());
    }

    /** Throws {@link BadInputException} for an event that no record can hold; others may follow it. */
    @SuppressWarnings("FutureReturnValueIgnored") // the callback takes the outcome
    void send(T event) {
        Thread caller = Thread.currentThread();
        AtomicBoolean tooLarge = new AtomicBoolean();
        producer.send(new ProducerRecord<>(topicName, keyOf(event), event), (written, fault) -> {
            if (fault == null) {
                sent.incrementAndGet();
            } else if (fault instanceof RecordTooLargeException
                    && Thread.currentThread().equals(caller)) {
                tooLarge.set(true);
            } else {
                failure.compareAndSet(null, fault);
            }
        });
        if (tooLarge.get()) {
            throw new BadInputException(
                    "the event is over the limit of a Kafka record, which is 1 MiB unless max.request.size is set; split it");
        }
    }

    boolean hasFailed() {
        return failure.get() != null;
    }

    /** The events that Kafka has taken. */
    long sent() {
        return sent.get();
    }

    /** Waits for Kafka's answers, and throws if it did not take every event. */
    @Override
    public void close() {
        producer.close();
        if (hasFailed()) {
            throw new KafkaException("Kafka did not take every record", failure.get());
        }
    }

    private static String keyOf(SpecificRecord event) {
        if (event instanceof ContactEvent contact) {
            return contact.getArea() + " " + subjectOf(contact);
        }
        if (event instanceof DemandEvent demand) {
            return demand.getArea() + " " + demand.getTask();
        }
        if (event instanceof Request request) {
            return request.getArea() + " " + request.getClient();
        }
        return (String) event.get(event.getSchema().getField("area").pos());
    }

    private static String subjectOf(ContactEvent event) {
        return Optional.ofNullable(event.getWindow())
                .map(ContactWindow::getId)
                .or(() -> Optional.ofNullable(event.getCancelWindow()))
                .or(() -> Optional.ofNullable(event.getDelivery()).map(Delivery::getId))
                .or(() -> Optional.ofNullable(event.getReport()).map(TransferReport::getDelivery))
                .or(() -> Optional.ofNullable(event.getCancelDelivery()))
                .orElse("");
    }
}
