package io.roundcast.cli.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.schemas.BadInputException;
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

    /** Object names come from strangers, so the browser is told to run, load and parse as markup nothing but our files. */
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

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
        } catch (BadInputException bad) {
            return Reply.error(400, String.valueOf(bad.getMessage()));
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
            exchange.getResponseHeaders().set("Content-Security-Policy", CONTENT_POLICY);
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.sendResponseHeaders(reply.status(), head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }
}
