package io.roundcast.topology.pipeline;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.DeadLetter;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** The first step of a pipeline: decodes and checks each event, and turns those that fail into dead letters. */
public final class Intake<T extends SpecificRecord, R> implements Processor<byte[], byte[], String, Intake.Verdict<R>> {
    /** Checks an event and turns it into a keyed value. The producer's own key and headers are never used. */
    public interface Step<T, R> {
        KeyValue<String, R> take(T event, long nowMillis) throws Rejection;
    }

    /** Either a value or a dead letter. */
    public record Verdict<R>(@Nullable R value, @Nullable Outgoing deadLetter) {}

    /** A dead letter must itself fit in a record. */
    private static final int MOST_BYTES_KEPT = 900_000;

    private static final int MOST_KEY_BYTES_KEPT = 50_000;
    private static final int MOST_DETAIL_CHARS = 1_000;

    private final Topic<T> topic;
    private final Wire wire;
    private final Step<T, R> step;
    private ProcessorContext<String, Verdict<R>> context;

    Intake(Topic<T> topic, Wire wire, Step<T, R> step) {
        this.topic = topic;
        this.wire = wire;
        this.step = step;
    }

    @Override
    public void init(ProcessorContext<String, Verdict<R>> context) {
        this.context = context;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        KeyValue<String, R> taken;
        try {
            taken = step.take(decode(wire, topic, record), context.currentSystemTimeMs());
        } catch (Rejection rejection) {
            setAside(context, wire, record, rejection);
            return;
        }
        context.forward(new Record<>(taken.key, new Verdict<>(taken.value, null), record.timestamp()));
    }

    public static <T extends SpecificRecord> T decode(Wire wire, Topic<T> topic, Record<byte[], byte[]> record)
            throws Rejection {
        if (record.value() == null) {
            throw new Rejection("undecodable", "the record has no value; send Avro in the Schema Registry's framing");
        }
        try {
            return wire.decode(topic, record.headers(), record.value());
        } catch (SerializationException fault) {
            throw new Rejection("undecodable", String.valueOf(fault.getMessage()));
        }
    }

    public static <R> void setAside(
            ProcessorContext<String, Verdict<R>> context,
            Wire wire,
            Record<byte[], byte[]> record,
            Rejection rejection) {
        Record<String, Outgoing> letter = deadLetter(context, wire, rejection, record.key(), record.value());
        context.forward(letter.withValue(new Verdict<R>(null, letter.value())));
    }

    /** The dead letter for the record that a processor is handling. */
    public static Record<String, Outgoing> deadLetter(
            ProcessorContext<?, ?> context,
            Wire wire,
            Rejection rejection,
            byte @Nullable [] key,
            byte @Nullable [] value) {
        RecordMetadata origin = context.recordMetadata().orElseThrow();
        String source = origin.topic() + "/" + origin.partition();
        String detail = String.valueOf(rejection.getMessage());
        DeadLetter letter = new DeadLetter(
                Instant.ofEpochMilli(context.currentSystemTimeMs()),
                source,
                origin.offset(),
                rejection.reason(),
                detail.substring(0, Math.min(detail.length(), MOST_DETAIL_CHARS)),
                keep(key, MOST_KEY_BYTES_KEPT),
                keep(value, MOST_BYTES_KEPT));
        return new Record<>(source, wire.outgoing(Topic.DEAD_LETTERS, source, letter), context.currentSystemTimeMs());
    }

    private static @Nullable ByteBuffer keep(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length > most ? null : ByteBuffer.wrap(bytes);
    }
}
