package io.roundcast.schemas.registry;

import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.Decoder;

/**
 * Bounds the work that a producer's own schema can cause. Avro writes out each use of a named type, so a short schema can
 * stand for a huge one; and it takes a step for each part of a value, also for those that take no bytes.
 */
final class WriterSchema {
    private static final int MOST_TYPES = 20_000;
    private static final int MOST_DEPTH = 100;
    private static final int FREE_STEPS = 2 * MOST_TYPES;
    private static final int STEPS_PER_BYTE = 8;

    private final Schema schema;
    private final Set<Schema> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    private int types;
    private boolean hasEmptyParts;

    /** Throws {@link AvroRuntimeException} for a schema that is over the limits. */
    WriterSchema(Schema schema) {
        this.schema = schema;
        survey(schema, 0);
    }

    /** Whether a value may have more parts than its length suggests. None of our own schemas allows that. */
    boolean hasEmptyParts() {
        return hasEmptyParts;
    }

    /** Reads over a value, and throws {@link AvroRuntimeException} as soon as it has too many parts for its length. */
    void check(Decoder value, int bytes) throws IOException {
        new Walk(value, FREE_STEPS + (long) STEPS_PER_BYTE * bytes).over(schema, 0);
    }

    private void survey(Schema part, int depth) {
        if (++types > MOST_TYPES || depth > MOST_DEPTH) {
            throw new AvroRuntimeException("its schema, written out, is over the limit of " + MOST_TYPES + " types or "
                    + MOST_DEPTH + " levels");
        }
        if (!enclosing.add(part)) {
            return;
        }
        switch (part.getType()) {
            case RECORD -> {
                hasEmptyParts |= part.getFields().isEmpty();
                part.getFields().forEach(field -> survey(field.schema(), depth + 1));
            }
            case UNION ->
                part.getTypes().stream()
                        .filter(branch -> branch.getType() != Schema.Type.NULL)
                        .forEach(branch -> survey(branch, depth + 1));
            case ARRAY -> survey(part.getElementType(), depth + 1);
            case MAP -> survey(part.getValueType(), depth + 1);
            case FIXED -> hasEmptyParts |= part.getFixedSize() == 0;
            case NULL -> hasEmptyParts = true;
            default -> {}
        }
        enclosing.remove(part);
    }

    private static final class Walk {
        private final Decoder value;
        private long stepsLeft;

        Walk(Decoder value, long steps) {
            this.value = value;
            this.stepsLeft = steps;
        }

        void over(Schema part, int depth) throws IOException {
            if (--stepsLeft < 0) {
                throw new AvroRuntimeException("it declares far more items than it has bytes");
            } else if (depth > MOST_DEPTH) {
                throw new AvroRuntimeException("it is nested too deeply");
            }
            switch (part.getType()) {
                case RECORD -> {
                    for (Schema.Field field : part.getFields()) {
                        over(field.schema(), depth + 1);
                    }
                }
                case UNION -> over(part.getTypes().get(value.readIndex()), depth + 1);
                case ARRAY, MAP -> overItems(part, depth + 1);
                default -> GenericDatumReader.skip(part, value);
            }
        }

        private void overItems(Schema collection, int depth) throws IOException {
            boolean keyed = collection.getType() == Schema.Type.MAP;
            for (long count = blockCount(); count != 0; count = blockCount()) {
                for (long item = 0; item < count; item++) {
                    if (keyed) {
                        value.skipString();
                    }
                    over(keyed ? collection.getValueType() : collection.getElementType(), depth);
                }
            }
        }

        /** A negative count is followed by the block's size. */
        private long blockCount() throws IOException {
            long count = value.readLong();
            if (count < 0) {
                value.readLong();
            }
            return count < 0 ? -Math.max(count, -Long.MAX_VALUE) : count;
        }
    }
}
