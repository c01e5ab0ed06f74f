package io.roundcast.topology.pipeline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Packs values into parcels: a {@link Codec}'s format number, then one value after another. Kafka's cost is mostly by
 * the record, so the request pipeline sends and stores parcels. {@link Codec#unpack} reads them.
 */
public final class Parcels<T> {
    /** A parcel is closed once it has this size, so it can be larger by its last value. */
    static final int FULL_BYTES = 128 << 10;

    private final Codec<T> codec;
    private final Consumer<byte[]> sink;
    private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private @Nullable BinaryEncoder encoder;

    public Parcels(Codec<T> codec, Consumer<byte[]> sink) {
        this.codec = codec;
        this.sink = sink;
    }

    public static <T> List<byte[]> pack(Codec<T> codec, Iterable<T> values) {
        List<byte[]> packed = new ArrayList<>();
        Parcels<T> parcels = new Parcels<>(codec, packed::add);
        values.forEach(parcels::add);
        parcels.flush();
        return packed;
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

    public void add(T value) {
        if (encoder == null) {
            bytes.write(Codec.FORMAT);
            encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        }
        codec.write(value, encoder);
        if (bytes.size() >= FULL_BYTES) {
            flush();
        }
    }

    /** Hands over the parcel that is not yet full, if there is one. */
    public void flush() {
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
