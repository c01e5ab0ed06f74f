package io.roundcast.connectors.follow;

import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.topics.KafkaFaults;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats a call for as long as Kafka or the registry is away, with one warning an outage. */
public final class Outages {
    private static final Logger LOG = LoggerFactory.getLogger(Outages.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final List<Class<?>> LASTING = List.of(
            ConfigException.class,
            AuthenticationException.class,
            AuthorizationException.class,
            InvalidConfigurationException.class,
            UnsupportedVersionException.class,
            RecordTooLargeException.class,
            SerializationException.class);

    private final CountDownLatch closed;
    private final String servers;
    private volatile boolean ongoing;

    public Outages(String servers, CountDownLatch closed) {
        this.servers = servers;
        this.closed = closed;
    }

    public boolean isOngoing() {
        return ongoing;
    }

    /** The call's result; empty if the follower was closed before it succeeded. */
    public <T> Optional<T> outlast(Supplier<T> call) throws InterruptedException {
        for (int failures = 0; ; failures++) {
            try {
                T result = call.get();
                if (ongoing) {
                    LOG.info("Shipping logs again");
                }
                ongoing = false;
                return Optional.of(result);
            } catch (KafkaException fault) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                if (needsAnOperator(fault)) {
                    throw KafkaFaults.explain(servers, fault);
                }
                // Being fenced is no outage: the next call mends it, or says who has taken over.
                boolean fenced = failures == 0 && !hasCause(fault, List.of(RetriableException.class));
                if (!ongoing && !fenced && closed.getCount() > 0) {
                    LOG.warn("Cannot ship logs at present, and will keep trying", fault);
                    ongoing = true;
                }
            }
            if (closed.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                return Optional.empty();
            }
        }
    }

    private static boolean needsAnOperator(Throwable fault) {
        if (hasCause(fault, List.of(RegistryUnavailableException.class))
                || says(fault, "No resolvable bootstrap urls")) {
            return false;
        }
        return hasCause(fault, LASTING) || says(fault, "Failed to construct");
    }

    private static boolean hasCause(Throwable fault, List<Class<?>> types) {
        return causesOf(fault).anyMatch(cause -> types.stream().anyMatch(type -> type.isInstance(cause)));
    }

    private static boolean says(Throwable fault, String words) {
        return causesOf(fault)
                .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(words));
    }

    private static Stream<Throwable> causesOf(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause);
    }
}
