package io.roundcast.cli.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Each area's latest plan of one kind. All but those used last are held as Avro bytes, a fraction of their size. */
final class PlanShelf<T extends SpecificRecord> {
    static final int AT_HAND = 16;

    private final SpecificDatumWriter<T> writer;
    private final SpecificDatumReader<T> reader;
    private final Map<String, T> atHand = new LinkedHashMap<>(AT_HAND, 0.75f, true);
    private final Map<String, byte[]> packed = new HashMap<>();

    PlanShelf(Class<T> type) {
        writer = new SpecificDatumWriter<>(type);
        reader = new SpecificDatumReader<>(type);
    }

    synchronized void put(String area, T plan) {
        packed.remove(area);
        keepAtHand(area, plan);
    }

    synchronized Optional<T> get(String area) {
        byte[] bytes = packed.get(area);
        if (bytes != null && !atHand.containsKey(area)) {
            keepAtHand(area, unpack(bytes));
        }
        return Optional.ofNullable(atHand.get(area));
    }

    private void keepAtHand(String area, T plan) {
        atHand.put(area, plan);
        if (atHand.size() > AT_HAND) {
            Map.Entry<String, T> eldest = atHand.entrySet().iterator().next();
            packed.computeIfAbsent(eldest.getKey(), unused -> pack(eldest.getValue()));
            atHand.remove(eldest.getKey());
        }
    }

    private byte[] pack(T plan) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
            writer.write(plan, encoder);
            encoder.flush();
            return bytes.toByteArray();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private T unpack(byte[] bytes) {
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, null));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
