package io.roundcast.cli.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.cli.config.Endpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves read-only routes. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Endpoint endpoint;

    public WebServer(Endpoint wanted, Function<URI, Reply> routes) throws IOException {
        server = HttpServer.create(new InetSocketAddress(wanted.host(), wanted.port()), 0);
        endpoint = new Endpoint(wanted.host(), server.getAddress().getPort());
        server.createContext("/", exchange -> send(exchange, answer(exchange, routes)));
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        return "http://" + endpoint.address();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static Reply answer(HttpExchange exchange, Function<URI, Reply> routes) {
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            return Reply.error(405, "the routes only answer GET");
        }
        try {
            return routes.apply(exchange.getRequestURI());
        } catch (RuntimeException fault) {
            LOG.warn("A route failed", fault);
            return Reply.error(500, "the route failed; the service's log says why");
        }
    }

    private static void send(HttpExchange exchange, Reply reply) throws IOException {
        try (exchange) {
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", reply.contentType());
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.sendResponseHeaders(reply.status(), head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
