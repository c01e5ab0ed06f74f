package io.roundcast.schemas.registry;

import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's framing of a value: which schema wrote it, and where its Avro bytes start. The schema is named in a
 * header of the record or, without that header, by a prefix of the value.
 */
record Frame(SchemaId schemaId, int bodyOffset) {
    private static final String HEADER = "__value_schema_id";
    private static final byte NUMBER_MAGIC = 0;
    private static final byte GUID_MAGIC = 1;
    private static final int NUMBER_BYTES = 5;
    private static final int GUID_BYTES = 17;

    static Frame of(@Nullable Headers headers, byte[] value) {
        Header header = headers == null ? null : headers.lastHeader(HEADER);
        if (header != null && header.value() != null) {
            return new Frame(idInHeader(header.value()), 0);
        }
        if (value.length < NUMBER_BYTES || value[0] != NUMBER_MAGIC) {
            throw new SerializationException(
                    "the value is not in Confluent's framing: expected a zero byte, a 4-byte schema id, then Avro");
        }
        return new Frame(new SchemaId.Numbered(ByteBuffer.wrap(value).getInt(1)), NUMBER_BYTES);
    }

    static byte[] prefix(int schemaId) {
        return ByteBuffer.allocate(NUMBER_BYTES)
                .put(NUMBER_MAGIC)
                .putInt(schemaId)
                .array();
    }

    /** Kafka Streams hands an input's headers on to its outputs, where this one would name the wrong schema. */
    static void dropInheritedId(@Nullable Headers headers) {
        if (headers != null && headers.lastHeader(HEADER) != null) {
            headers.remove(HEADER);
        }
    }

    private static SchemaId idInHeader(byte[] header) {
        ByteBuffer bytes = ByteBuffer.wrap(header);
        if (header.length == GUID_BYTES && header[0] == GUID_MAGIC) {
            return new SchemaId.Guid(new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES)));
        }
        if (header.length == NUMBER_BYTES && header[0] == NUMBER_MAGIC) {
            return new SchemaId.Numbered(bytes.getInt(1));
        }
        throw new SerializationException(
                "the header " + HEADER + " names no schema: expected the byte 1, then a 16-byte GUID");
    }
}
