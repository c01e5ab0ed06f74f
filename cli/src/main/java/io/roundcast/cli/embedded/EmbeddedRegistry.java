package io.roundcast.cli.embedded;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.cli.http.LocalNames;
import io.roundcast.schemas.topics.KafkaFaults;
import io.roundcast.schemas.topics.TopicSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.KafkaException;

/** A schema registry for Avro that speaks Confluent's protocol and keeps its schemas in a compacted topic. */
public final class EmbeddedRegistry implements AutoCloseable {
    static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final String FLAG = "--registry-port";
    private static final ObjectMapper JSON = new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);

    static {
        // The JDK's server writes head and body apart, and without this each answer waits for a delayed ACK. It reads
        // the property once, when the process makes its first server.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    }

    private final RegistryApi api;
    private final HttpServer server;
    private final String url;
    private final LocalNames names;
    private final AtomicBoolean closed = new AtomicBoolean();
    // Not a fixed pool, which a few stalled clients would fill.
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "roundcast-registry");
        thread.setDaemon(true);
        return thread;
    });

    private EmbeddedRegistry(RegistryApi api, HttpServer server, String host) {
        this.api = api;
        this.server = server;
        String name = Ports.reachableName(host);
        this.url = "http://" + Ports.authority(name, server.getAddress().getPort());
        this.names =
                new LocalNames(List.of(name), !server.getAddress().getAddress().isLoopbackAddress());
    }

    /**
     * Returns once the registry has read its topic and serves clients.
     *
     * @param port 0 for any free one
     * @throws io.roundcast.schemas.BadInputException if the port is busy or Kafka cannot be used
     */
    public static EmbeddedRegistry start(Map<String, String> kafkaProperties, String host, int port) {
        return start(kafkaProperties, Optional.empty(), host, port);
    }

    /** The same, with the replication factor of its topic; empty for the cluster's default. */
    public static EmbeddedRegistry start(
            Map<String, String> kafkaProperties, Optional<Short> replicationFactor, String host, int port) {
        Ports.requireFree(host, port, FLAG);
        RegistryApi api;
        try {
            api = new RegistryApi(new SchemaStore(kafkaProperties, replicationFactor));
        } catch (KafkaException fault) {
            throw KafkaFaults.explain(String.valueOf(kafkaProperties.get("bootstrap.servers")), fault);
        }
        try {
            EmbeddedRegistry registry =
                    new EmbeddedRegistry(api, HttpServer.create(Ports.address(host, port, FLAG), 0), host);
            registry.listen();
            return registry;
        } catch (IOException fault) {
            api.close();
            throw Ports.refusal(host, port, FLAG, fault);
        }
    }

    /** The topic that holds the schemas. */
    public static TopicSpec topic(Optional<Short> replicationFactor) {
        return SchemaLog.spec(replicationFactor);
    }

    /** The value for {@code schema.registry.url}. */
    public String url() {
        return url;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            server.stop(0);
            threads.shutdownNow();
            api.close();
        }
    }

    private void listen() {
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                if (!names.areUsedBy(exchange)) {
                    throw new RegistryError(
                            RegistryError.FORBIDDEN,
                            "This registry has no login, so it answers only requests for localhost, an IP address or "
                                    + url + "; use one of those, or set registry.host to the name");
                }
                send(exchange, 200, api.answer(RegistryCall.of(exchange)));
            } catch (RegistryError refusal) {
                refuse(exchange, refusal);
            } catch (RuntimeException | StackOverflowError fault) {
                refuse(exchange, new RegistryError(RegistryError.STORE_FAILED, fault.toString()));
            }
        }
    }

    private static void refuse(HttpExchange exchange, RegistryError refusal) throws IOException {
        send(
                exchange,
                refusal.status(),
                Map.of("error_code", refusal.code(), "message", String.valueOf(refusal.getMessage())));
    }

    private static void send(HttpExchange exchange, int status, Object answer) throws IOException {
        byte[] body = JSON.writeValueAsBytes(answer);
        exchange.getResponseHeaders().set("Content-Type", MEDIA_TYPE);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
        } else {
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
