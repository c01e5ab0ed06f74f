package io.roundcast.schemas.registry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Reads a value in either framing, resolving the schema that wrote it against ours. Thread-safe. */
final class AvroDeserializer<T extends SpecificRecord> implements Deserializer<T> {
    private static final ThreadLocal<BinaryDecoder> DECODER = new ThreadLocal<>();

    private record Resolved<T>(SchemaId id, DatumReader<T> reader, WriterSchema writer) {}

    private final RegistryClient registry;
    private final Schema schema;
    private final SpecificData model;
    private final Cache<SchemaId, Resolved<T>> readers =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(100).build();
    private volatile @Nullable Resolved<T> latest;

    AvroDeserializer(RegistryClient registry, Schema schema, SpecificData model) {
        this.registry = registry;
        this.schema = schema;
        this.model = model;
    }

    @Override
    public T deserialize(String topic, byte @Nullable [] value) {
        return deserialize(topic, null, value);
    }

    @Override
    public T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] value) {
        if (value == null) {
            throw new SerializationException("the record has no value");
        }
        Frame frame = Frame.of(headers, value);
        Resolved<T> resolved = readerFor(topic, frame.schemaId());
        BinaryDecoder decoder = DecoderFactory.get()
                .binaryDecoder(value, frame.bodyOffset(), value.length - frame.bodyOffset(), DECODER.get());
        DECODER.set(decoder);
        try {
            if (resolved.writer().hasEmptyParts()) {
                int bytes = value.length - frame.bodyOffset();
                resolved.writer()
                        .check(DecoderFactory.get().binaryDecoder(value, frame.bodyOffset(), bytes, null), bytes);
            }
            T record = resolved.reader().read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("bytes follow the end of the record");
            }
            return record;
        } catch (IOException | RuntimeException | StackOverflowError fault) {
            // A recursive schema lets a value nest as deep as it is long, and Avro follows it on the stack.
            throw undecodable(frame.schemaId(), fault);
        }
    }

    private Resolved<T> readerFor(String topic, SchemaId id) {
        Resolved<T> resolved = latest;
        if (resolved == null || !resolved.id().equals(id)) {
            resolved = readers.getIfPresent(id);
            if (resolved == null) {
                resolved = resolve(id, registry.schemaOf(topic, id));
                readers.put(id, resolved);
            }
            latest = resolved;
        }
        return resolved;
    }

    private Resolved<T> resolve(SchemaId id, Schema written) {
        // Avro's resolver ignores names, and would fill a record of another kind with defaults.
        if (written.getType() != Schema.Type.RECORD || !SchemaCompatibility.schemaNameEquals(schema, written)) {
            throw new SerializationException(id + " is " + written.getName() + ", not " + schema.getName());
        }
        try {
            WriterSchema writer = new WriterSchema(written);
            // The model's own builder would keep every schema that it ever saw.
            return new Resolved<>(id, new FastReaderBuilder(model).createDatumReader(written, schema), writer);
        } catch (IOException | RuntimeException | StackOverflowError fault) {
            throw undecodable(id, fault);
        }
    }

    private SerializationException undecodable(SchemaId id, Throwable fault) {
        String reason = String.valueOf(fault.getMessage());
        if (fault instanceof EOFException || fault instanceof IndexOutOfBoundsException) {
            reason = "it ends too soon";
        } else if (fault instanceof StackOverflowError) {
            reason = "it is nested too deeply";
        }
        return new SerializationException(
                "the value with " + id + " cannot be read as " + schema.getName() + ": " + reason, fault);
    }
}
