package io.roundcast.topology.pipeline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * The binary form of a value in a store or an internal topic: a format number, then Avro primitives. It needs no
 * registry, so that state can be restored while the registry is away.
 */
public final class Codec<T> implements Serde<T> {
    /** Writes the fields of a value. */
    public interface FieldWriter<T> {
        void write(T value, Encoder out) throws IOException;
    }

    /** Reads the fields of a value. */
    public interface FieldReader<T> {
        T read(Decoder in) throws IOException;
    }

    /** Reads the fields of a value as the given format has them. */
    public interface FormatReader<T> {
        T read(Decoder in, int format) throws IOException;
    }

    private static final int FIRST_FORMAT = 1;

    private final int format;
    private final FieldWriter<T> writer;
    private final FormatReader<T> reader;

    /** A codec whose format has never changed. */
    public Codec(FieldWriter<T> writer, FieldReader<T> reader) {
        this(FIRST_FORMAT, writer, (in, unused) -> reader.read(in));
    }

    /** A codec that writes {@code format}, and reads that and every earlier one. */
    public Codec(int format, FieldWriter<T> writer, FormatReader<T> reader) {
        this.format = format;
        this.writer = writer;
        this.reader = reader;
    }

    /** The format that it writes. */
    public int format() {
        return format;
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, value) -> value == null ? null : encode(value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }

    public byte[] encode(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(96);
        bytes.write(format);
        write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    public T decode(byte[] bytes) {
        return read(decoderOf(bytes, format), bytes[0]);
    }

    /** Reads the values of one of {@link Parcels}, in order. */
    public void unpack(byte[] parcel, Consumer<T> sink) {
        Parcels.unpack(parcel, format, (in, stored) -> sink.accept(read(in, stored)));
    }

    /** Writes the fields alone, as part of another value. */
    public void write(T value, Encoder out) {
        try {
            writer.write(value, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Reads the fields alone, as part of a value that was stored in the given format. */
    public T read(Decoder in, int storedFormat) {
        try {
            return reader.read(in, storedFormat);
        } catch (IOException cutShort) {
            throw new SerializationException("the stored state is damaged", cutShort);
        }
    }

    static BinaryDecoder decoderOf(byte[] bytes, int latestFormat) {
        if (bytes.length == 0 || bytes[0] < FIRST_FORMAT || bytes[0] > latestFormat) {
            throw new SerializationException("the stored state is from a later release; run that release");
        }
        return DecoderFactory.get().binaryDecoder(bytes, 1, bytes.length - 1, null);
    }
}
