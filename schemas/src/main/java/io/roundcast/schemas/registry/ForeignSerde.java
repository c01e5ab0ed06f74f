package io.roundcast.schemas.registry;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * A serde that the configuration names, held to the contract of {@link io.roundcast.schemas.ValueSerdes}. It is
 * configured and understood as Confluent's.
 */
final class ForeignSerde<T> implements Serializer<T>, Deserializer<T> {
    private static final int MAX_BLANK_BYTES = 4096;

    private final String className;
    private final Map<String, Object> config;
    private final Class<T> type;
    private final Serializer<T> serializer;
    private final Deserializer<?> deserializer;
    private @Nullable Deserializer<?> ofOtherNamespaces;

    ForeignSerde(String className, Map<String, String> properties, Class<T> type) {
        this.className = className;
        this.type = type;
        this.config = new HashMap<>(properties);
        config.putIfAbsent("specific.avro.reader", "true");
        config.putIfAbsent("avro.remove.java.properties", "true");
        config.putIfAbsent("avro.fail.on.trailing.data", "true");
        Serde<T> serde = configured(className, config);
        this.serializer = serde.serializer();
        this.deserializer = serde.deserializer();
    }

    private static <T> Serde<T> configured(String className, Map<String, Object> config) {
        Serde<T> serde = instantiate(className);
        try {
            serde.configure(config, false);
        } catch (RuntimeException fault) {
            throw new BadInputException(className + " refused the registry properties: " + fault.getMessage(), fault);
        }
        return serde;
    }

    @SuppressWarnings("unchecked") // The class of each value is checked as it is read.
    static <T> Serde<T> instantiate(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Serde.class)
                    .getConstructor()
                    .newInstance();
        } catch (ClassNotFoundException | NoClassDefFoundError fault) {
            throw new BadInputException(
                    "the serde " + className + " cannot be loaded (missing: " + fault.getMessage()
                            + "); put its jars on ROUNDCAST_CLASSPATH",
                    fault);
        } catch (ReflectiveOperationException | ClassCastException | LinkageError fault) {
            throw new BadInputException(
                    className + " is not a Kafka Serde with a public constructor that takes no arguments", fault);
        }
    }

    @Override
    public void configure(Map<String, ?> unused, boolean isKey) {}

    @Override
    public byte[] serialize(String topic, T record) {
        return guarded(() -> serializer.serialize(topic, record));
    }

    @Override
    public byte[] serialize(String topic, Headers headers, T record) {
        Frame.dropInheritedId(headers);
        return guarded(() -> serializer.serialize(topic, headers, record));
    }

    @Override
    public T deserialize(String topic, byte[] value) {
        return read(topic, reader -> reader.deserialize(topic, value));
    }

    @Override
    public T deserialize(String topic, Headers headers, byte[] value) {
        return read(topic, reader -> reader.deserialize(topic, headers, value));
    }

    /** Leaves the serde open: it is shared, and each Kafka client closes what it was given. */
    @Override
    public void close() {}

    /** A 403 counts against the record only if it comes again after this user has read a schema of the topic. */
    private T read(String topic, Function<Deserializer<?>, @Nullable Object> call) {
        try {
            return checked(readInAnyNamespace(call));
        } catch (RuntimeException fault) {
            if (!ForeignFaults.isForbidden(fault)) {
                throw ForeignFaults.translate(fault);
            }
        }
        requireReadRight(topic);
        try {
            return checked(readInAnyNamespace(call));
        } catch (RuntimeException fault) {
            throw ForeignFaults.isForbidden(fault)
                    ? new SerializationException(
                            "the value's schema is not in the schema registry, or only under a subject that this user"
                                    + " may not read (HTTP 403)",
                            fault)
                    : ForeignFaults.translate(fault);
        }
    }

    /**
     * Confluent's deserializer looks for a class by the writer's full name. Told which class to use, it would also fill
     * that from a record of another kind, so it is told only once the writer's simple name is known to be ours.
     */
    private @Nullable Object readInAnyNamespace(Function<Deserializer<?>, @Nullable Object> call) {
        try {
            return call.apply(deserializer);
        } catch (RuntimeException fault) {
            if (!ForeignFaults.lacksClassNamed(type.getSimpleName(), fault)) {
                throw fault;
            }
            return call.apply(ofOtherNamespaces());
        }
    }

    private synchronized Deserializer<?> ofOtherNamespaces() {
        if (ofOtherNamespaces == null) {
            Map<String, Object> typed = new HashMap<>(config);
            typed.put("specific.avro.value.type", type.getName());
            ofOtherNamespaces = configured(className, typed).deserializer();
        }
        return ofOtherNamespaces;
    }

    /** Has a new serde, which has cached no schema, read a value of our own. Only the serde may know how to log in. */
    private void requireReadRight(String topic) {
        try (Serde<T> fresh = configured(className, config)) {
            // Zeros are valid Avro for any of our schemas: empty strings and arrays, and each union's first branch.
            T blank = new SpecificDatumReader<>(type)
                    .read(null, DecoderFactory.get().binaryDecoder(new byte[MAX_BLANK_BYTES], null));
            Headers headers = new RecordHeaders();
            fresh.deserializer().deserialize(topic, headers, serializer.serialize(topic, headers, blank));
        } catch (IOException | RuntimeException fault) {
            throw new RegistryUnavailableException(
                    "the schema registry refused the credentials (HTTP 403); check them, and this user's rights on the"
                            + " subject of " + topic,
                    fault);
        }
    }

    private T checked(@Nullable Object value) {
        if (!type.isInstance(value)) {
            throw new SerializationException(
                    value == null ? "the record has no value" : "the value is not a " + type.getSimpleName());
        }
        return type.cast(value);
    }

    private static <R> R guarded(Supplier<R> call) {
        try {
            return call.get();
        } catch (RuntimeException fault) {
            throw ForeignFaults.translate(fault);
        }
    }
}
