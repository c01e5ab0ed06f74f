package io.roundcast.schemas.registry;

import io.roundcast.schemas.BadInputException;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** TLS by Kafka's {@code ssl.*} properties, each prefixed with {@code schema.registry.}. */
final class RegistryTls {
    private static final String PREFIX = "schema.registry.";
    private static final ConfigDef KAFKA_SSL = new ConfigDef().withClientSslSupport();

    private final @Nullable SSLSocketFactory sockets;
    private final boolean verifyHostName;

    private RegistryTls(@Nullable SSLSocketFactory sockets, boolean verifyHostName) {
        this.sockets = sockets;
        this.verifyHostName = verifyHostName;
    }

    static boolean knows(String property) {
        return property.startsWith(PREFIX) && KAFKA_SSL.names().contains(property.substring(PREFIX.length()));
    }

    static RegistryTls of(Map<String, String> properties) {
        Map<String, String> ssl = new HashMap<>();
        properties.forEach((name, value) -> {
            if (knows(name)) {
                ssl.put(name.substring(PREFIX.length()), value);
            }
        });
        if (ssl.isEmpty()) {
            return new RegistryTls(null, true);
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(KAFKA_SSL.parse(ssl));
            return new RegistryTls(
                    factory.sslContext().getSocketFactory(),
                    !"".equals(ssl.get(SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG)));
        } catch (KafkaException fault) {
            throw new BadInputException(
                    "the " + PREFIX + "ssl.* properties are unusable: " + fault.getMessage()
                            + "; check each store's location, type and password",
                    fault);
        }
    }

    void applyTo(HttpsURLConnection connection) {
        if (sockets != null) {
            connection.setSSLSocketFactory(sockets);
        }
        if (!verifyHostName) {
            // The operator asked for this, with an empty ssl.endpoint.identification.algorithm.
            connection.setHostnameVerifier((host, session) -> true);
        }
    }
}
