package io.roundcast.topology.pipeline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * Packs values into parcels: a {@link Codec}'s format number, then one value after another. Kafka's cost is mostly by
 * the record, so the request pipeline sends and stores parcels.
 */
public final class Parcels<T> {
    /** Reads a value and does something with it. */
    public interface ValueReader {
        void readOne(Decoder in, int format) throws IOException;
    }

    /** A parcel is closed once it has this size, so it can be larger by its last value. */
    static final int FULL_BYTES = 128 << 10;

    private final int format;
    private final Codec.FieldWriter<T> writer;
    private final Consumer<byte[]> sink;
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private @Nullable BinaryEncoder encoder;

    Parcels(int format, Codec.FieldWriter<T> writer, Consumer<byte[]> sink) {
        this.format = format;
        this.writer = writer;
        this.sink = sink;
    }

    public static <T> List<byte[]> pack(Codec<T> codec, Iterable<T> values) {
        return pack(codec.format(), codec::write, values);
    }

    public static <T> List<byte[]> pack(int format, Codec.FieldWriter<T> writer, Iterable<T> values) {
        List<byte[]> packed = new ArrayList<>();
        Parcels<T> parcels = new Parcels<>(format, writer, packed::add);
        values.forEach(parcels::add);
        parcels.flush();
        return packed;
    }

    /** Calls the reader until it has read all the values. A parcel in a format after the latest is refused. */
    public static void unpack(byte[] parcel, int latestFormat, ValueReader reader) {
        BinaryDecoder in = Codec.decoderOf(parcel, latestFormat);
        try {
            while (!in.isEnd()) {
                reader.readOne(in, parcel[0]);
            }
        } catch (IOException cutShort) {
            throw new SerializationException("the stored state is damaged", cutShort);
        }
    }

    /** The same values in the same order, with small parcels joined. */
    static List<byte[]> join(List<byte[]> parcels) {
        List<byte[]> joined = new ArrayList<>();
        ByteArrayOutputStream open = new ByteArrayOutputStream();
        byte format = 0;
        for (byte[] parcel : parcels) {
            if (open.size() > 0 && (parcel[0] != format || open.size() + parcel.length > FULL_BYTES)) {
                joined.add(open.toByteArray());
                open.reset();
            }
            format = parcel[0];
            int from = open.size() == 0 ? 0 : 1;
            open.write(parcel, from, parcel.length - from);
        }
        if (open.size() > 0) {
            joined.add(open.toByteArray());
        }
        return joined;
    }

    void add(T value) {
        if (encoder == null) {
            bytes.write(format);
            encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        }
        try {
            writer.write(value, encoder);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        if (bytes.size() >= FULL_BYTES) {
            flush();
        }
    }

    /** Hands over the parcel that is not yet full, if there is one. */
    void flush() {
        if (encoder == null) {
            return;
        }
        try {
            encoder.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        byte[] parcel = bytes.toByteArray();
        bytes = new ByteArrayOutputStream();
        encoder = null;
        sink.accept(parcel);
    }
}
