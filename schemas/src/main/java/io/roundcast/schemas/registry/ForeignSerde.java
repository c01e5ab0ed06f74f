package io.roundcast.schemas.registry;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.RegistryUnavailableException;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * A serde that the configuration names, held to the contract of {@link io.roundcast.schemas.ValueSerdes}. Confluent's
 * reports an outage and a bad record with the same exception, so the causes have to tell them apart.
 */
final class ForeignSerde<T> implements Serializer<T>, Deserializer<T> {
    private static final int MAX_CAUSES = 20;

    private final Class<T> type;
    private final Serializer<T> serializer;
    private final Deserializer<?> deserializer;

    ForeignSerde(String className, Map<String, String> properties, Class<T> type) {
        Serde<T> serde = instantiate(className);
        Map<String, Object> config = new HashMap<>(properties);
        config.putIfAbsent("specific.avro.reader", "true");
        config.putIfAbsent("avro.remove.java.properties", "true");
        try {
            serde.configure(config, false);
        } catch (RuntimeException fault) {
            throw new BadInputException(className + " refused the registry properties: " + fault.getMessage(), fault);
        }
        this.type = type;
        this.serializer = serde.serializer();
        this.deserializer = serde.deserializer();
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
        return checked(guarded(() -> deserializer.deserialize(topic, value)));
    }

    @Override
    public T deserialize(String topic, Headers headers, byte[] value) {
        return checked(guarded(() -> deserializer.deserialize(topic, headers, value)));
    }

    /** Leaves the serde open: it is shared, and each Kafka client closes what it was given. */
    @Override
    public void close() {}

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
            Throwable cause = fault;
            for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
                if (isOutage(cause)) {
                    throw new RegistryUnavailableException(
                            "the schema registry gave no usable answer ("
                                    + cause.getClass().getSimpleName() + ")",
                            fault);
                }
            }
            throw new SerializationException(fault.getMessage(), fault);
        }
    }

    private static boolean isOutage(Throwable fault) {
        if (fault instanceof IOException) {
            // Avro reports broken bytes as I/O faults too.
            return !(fault instanceof EOFException || fault instanceof InvalidNumberEncodingException);
        }
        int status = httpStatusOf(fault);
        return fault instanceof RetriableException
                || fault instanceof TimeoutException
                || fault instanceof AuthenticationException
                || fault instanceof AuthorizationException
                || status == 401
                || status == 403
                || status == 408
                || status == 429
                || status >= 500;
    }

    /** The status in Confluent's RestClientException, which is not ours to import; 0 for any other fault. */
    private static int httpStatusOf(Throwable fault) {
        try {
            return fault.getClass().getMethod("getStatus").invoke(fault) instanceof Integer status ? status : 0;
        } catch (ReflectiveOperationException noStatus) {
            return 0;
        }
    }
}
