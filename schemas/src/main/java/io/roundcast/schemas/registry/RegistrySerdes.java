package io.roundcast.schemas.registry;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.ValueSerdes;
import io.roundcast.schemas.registry.RegistryHttp.Deadline;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Avro serdes backed by a Schema Registry, configured with Confluent's property names. Constructing them makes no call.
 * A serializer throws {@link BadInputException} when the registry refuses its schema.
 */
public final class RegistrySerdes implements ValueSerdes {
    private static final Duration CHECK_PATIENCE = Duration.ofSeconds(10);

    private final RegistrySettings settings;
    private final RegistryClient registry;
    private final Map<String, String> properties;
    private final @Nullable String serdeClass;
    private final Map<Class<?>, Serde<?>> serdes = new ConcurrentHashMap<>();

    /** The built-in serdes. */
    public RegistrySerdes(Map<String, String> properties) {
        this(properties, null);
    }

    /** Serdes of the class named, configured with {@code properties}; the built-in ones if it is null. */
    public RegistrySerdes(Map<String, String> properties, @Nullable String serdeClass) {
        this.properties = Map.copyOf(properties);
        this.serdeClass = serdeClass;
        this.settings = new RegistrySettings(properties);
        this.registry = new RegistryClient(settings);
        if (serdeClass == null) {
            requireBuiltInSupport(settings);
        } else {
            ForeignSerde.instantiate(serdeClass).close();
        }
    }

    /**
     * Asks the registry once, so that a mistake shows at start-up. Does nothing if only the named serde can log in.
     *
     * @throws BadInputException if the registry cannot be reached or refuses the credentials
     */
    public void check() {
        if (settings.unsupportedLogin().isPresent()) {
            return;
        }
        try {
            registry.probe(Deadline.after(CHECK_PATIENCE));
        } catch (RegistryUnavailableException fault) {
            throw new BadInputException(String.valueOf(fault.getMessage()), fault);
        }
    }

    /**
     * Registers every topic's schema now instead of with its first record, so that outside producers find the inputs'
     * schemas, an incompatible subject shows at start-up, and a later outage holds up no record of these schemas. Does
     * nothing if {@code auto.register.schemas} is off, or if only the named serde can log in.
     *
     * @throws BadInputException if the registry refuses a schema
     * @throws RegistryUnavailableException if it gives no answer
     */
    public void registerSchemas(Cluster cluster) {
        if (!settings.autoRegister() || settings.unsupportedLogin().isPresent()) {
            return;
        }
        for (Topic<?> topic : Topic.all()) {
            Schema schema = SpecificData.getForClass(topic.type()).getSchema(topic.type());
            registry.register(cluster.nameOf(topic), schema, Deadline.after(CHECK_PATIENCE));
        }
    }

    @Override
    @SuppressWarnings("unchecked") // Each serde is filed under its own type.
    public <T extends SpecificRecord> Serde<T> of(Class<T> type) {
        return (Serde<T>) serdes.computeIfAbsent(type, unused -> create(type));
    }

    private <T extends SpecificRecord> Serde<T> create(Class<T> type) {
        // This also initializes the class, and so makes Avro trust it.
        SpecificData model = SpecificData.getForClass(type);
        if (serdeClass != null) {
            ForeignSerde<T> foreign = new ForeignSerde<>(serdeClass, properties, type);
            return Serdes.serdeFrom(foreign, foreign);
        }
        Schema schema = model.getSchema(type);
        return Serdes.serdeFrom(
                new AvroSerializer<>(registry, schema, model), new AvroDeserializer<>(registry, schema, model));
    }

    private static void requireBuiltInSupport(RegistrySettings settings) {
        settings.unsupportedLogin().ifPresent(property -> {
            throw new BadInputException(property + " asks for a login that the built-in client lacks: it knows URL,"
                    + " USER_INFO and STATIC_TOKEN; for others, name Confluent's Serde in registry.serde");
        });
        if (!settings.unused().isEmpty()) {
            LoggerFactory.getLogger(RegistrySerdes.class)
                    .warn("The built-in registry client ignores {}", String.join(", ", settings.unused()));
        }
    }
}
