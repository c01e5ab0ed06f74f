package io.roundcast.schemas.plans;

import io.roundcast.schemas.avro.PlanHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Splits any plan into records of its own type, and joins them again. A plan is a record with a {@code header} field.
 * Each chunk repeats its scalar fields and holds the next part of each top-level array.
 */
public final class PlanChunks {
    /** Half of Kafka's default record limit, which leaves room for the scalar fields and the framing. */
    public static final int DEFAULT_BYTES = 512 * 1024;

    private static final String HEADER = "header";

    private PlanChunks() {}

    public static PlanHeader headerOf(SpecificRecord plan) {
        return (PlanHeader) plan.get(headerPosition(plan));
    }

    /** The record key of a chunk. Each version overwrites the keys of the last, so that compaction removes it. */
    public static String key(String area, int chunk) {
        return area + "/" + chunk;
    }

    /** At least one chunk, each with at most {@code arrayBytes} in its arrays unless a single element is larger. */
    public static <T extends SpecificRecord> List<T> split(T plan, int arrayBytes) {
        List<T> chunks = new ArrayList<>(List.of(withEmptyArrays(plan)));
        ByteArrayOutputStream scratch = new ByteArrayOutputStream();
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(scratch, null);
        int used = 0;
        for (Schema.Field field : arraysOf(plan)) {
            SpecificDatumWriter<Object> writer =
                    new SpecificDatumWriter<>(field.schema().getElementType());
            for (Object element : array(plan, field)) {
                scratch.reset();
                write(writer, element, encoder);
                if (used > 0 && used + scratch.size() > arrayBytes) {
                    chunks.add(withEmptyArrays(plan));
                    used = 0;
                }
                array(chunks.get(chunks.size() - 1), field).add(element);
                used += scratch.size();
            }
        }
        for (int index = 0; index < chunks.size(); index++) {
            number(chunks.get(index), index, chunks.size());
        }
        return chunks;
    }

    /** The plan that all the chunks of one version, given in order, were split from. */
    public static <T extends SpecificRecord> T join(List<T> chunks) {
        T plan = withEmptyArrays(chunks.get(0));
        for (Schema.Field field : arraysOf(plan)) {
            chunks.forEach(chunk -> array(plan, field).addAll(array(chunk, field)));
        }
        number(plan, 0, 1);
        return plan;
    }

    private static void number(SpecificRecord chunk, int index, int count) {
        PlanHeader header = shallowCopy(headerOf(chunk));
        header.setChunk(index);
        header.setChunks(count);
        chunk.put(headerPosition(chunk), header);
    }

    private static <T extends SpecificRecord> T withEmptyArrays(T plan) {
        T copy = shallowCopy(plan);
        arraysOf(plan).forEach(field -> copy.put(field.pos(), new ArrayList<>()));
        return copy;
    }

    @SuppressWarnings("unchecked") // newInstance makes an object of the class that it is given
    private static <T extends SpecificRecord> T shallowCopy(T record) {
        T copy = (T) SpecificData.newInstance(record.getClass(), record.getSchema());
        record.getSchema().getFields().forEach(field -> copy.put(field.pos(), record.get(field.pos())));
        return copy;
    }

    private static int headerPosition(SpecificRecord plan) {
        return plan.getSchema().getField(HEADER).pos();
    }

    private static List<Schema.Field> arraysOf(SpecificRecord plan) {
        return plan.getSchema().getFields().stream()
                .filter(field -> field.schema().getType() == Schema.Type.ARRAY)
                .toList();
    }

    @SuppressWarnings("unchecked") // Avro holds every array in a List
    private static List<Object> array(SpecificRecord plan, Schema.Field field) {
        return (List<Object>) plan.get(field.pos());
    }

    private static void write(SpecificDatumWriter<Object> writer, Object element, Encoder encoder) {
        try {
            writer.write(element, encoder);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
