package io.roundcast.schemas;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;

/**
 * The source of serdes for the values of Roundcast's topics.
 *
 * <p>A deserializer throws {@link org.apache.kafka.common.errors.SerializationException} only for bytes that will never
 * decode. When the registry cannot answer, serializer and deserializer throw {@link RegistryUnavailableException}, and
 * the same call may succeed later.
 */
public interface ValueSerdes {
    /** A configured, thread-safe serde. */
    <T extends SpecificRecord> Serde<T> of(Class<T> type);
}
