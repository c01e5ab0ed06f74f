package io.roundcast.schemas.registry;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes a zero byte, the schema's id under the subject {@code <topic>-value}, and the Avro bytes. Thread-safe. */
final class AvroSerializer<T extends SpecificRecord> implements Serializer<T> {
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);
    private static final int MAX_KEPT_BYTES = 64 << 10;

    private final RegistryClient registry;
    private final Schema schema;
    private final DatumWriter<T> writer;
    private final Map<String, byte[]> prefixByTopic = new ConcurrentHashMap<>();

    AvroSerializer(RegistryClient registry, Schema schema, SpecificData model) {
        this.registry = registry;
        this.schema = schema;
        this.writer = new SpecificDatumWriter<>(schema, model);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T record) {
        Frame.dropInheritedId(headers);
        return serialize(topic, record);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T record) {
        if (record == null) {
            return null;
        }
        byte[] prefix = prefixFor(topic);
        Scratch scratch = SCRATCH.get();
        try {
            scratch.bytes.reset();
            scratch.encoder.writeFixed(prefix);
            writer.write(record, scratch.encoder);
            scratch.encoder.flush();
        } catch (IOException | RuntimeException fault) {
            SCRATCH.remove();
            throw new SerializationException(
                    "cannot write this " + schema.getName() + ": " + fault.getMessage(), fault);
        }
        if (scratch.bytes.size() > MAX_KEPT_BYTES) {
            SCRATCH.remove();
        }
        return scratch.bytes.toByteArray();
    }

    private byte[] prefixFor(String topic) {
        // Not computeIfAbsent: in an outage, threads would queue behind each other's timeouts.
        byte[] prefix = prefixByTopic.get(topic);
        if (prefix == null) {
            prefix = Frame.prefix(registry.idOf(topic, schema));
            prefixByTopic.put(topic, prefix);
        }
        return prefix;
    }

    private static final class Scratch {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    }
}
