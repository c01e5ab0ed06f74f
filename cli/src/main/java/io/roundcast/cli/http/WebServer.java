package io.roundcast.cli.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.cli.config.HttpSettings;
import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves read-only routes. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    /** Object names come from strangers, so the browser is told to run, load and parse as markup nothing but our files. */
    private static final String CONTENT_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final int PIECE_BYTES = 64 << 10;

    private final Gate gate;
    private final Function<URI, Reply> routes;
    private final HttpServer server;
    private final Clerks clerks;
    private final Endpoint endpoint;

    /** Refuses, before it listens, to go beyond loopback with no token. */
    public WebServer(HttpSettings settings, Function<URI, Reply> routes) throws IOException {
        this.gate = new Gate(settings);
        this.routes = routes;
        Endpoint wanted = settings.endpoint();
        server = HttpServer.create(new InetSocketAddress(wanted.host(), wanted.port()), 0);
        endpoint = new Endpoint(wanted.host(), server.getAddress().getPort());
        clerks = new Clerks();
        server.createContext("/", this::serve);
        server.setExecutor(clerks);
        server.start();
    }

    public int port() {
        return endpoint.port();
    }

    public String url() {
        return "http://" + endpoint.address();
    }

    @Override
    public void close() {
        server.stop(0);
        clerks.close();
    }

    private void serve(HttpExchange exchange) throws IOException {
        clerks.stopWaiting();
        send(exchange, gate.refusal(exchange).orElseGet(() -> answer(exchange)));
    }

    private Reply answer(HttpExchange exchange) {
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

    private void send(HttpExchange exchange, Reply reply) throws IOException {
        try (exchange) {
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", reply.contentType());
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Content-Security-Policy", CONTENT_POLICY);
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            if (body.length > PIECE_BYTES && acceptsGzip(exchange)) {
                exchange.getResponseHeaders().set("Content-Encoding", "gzip");
                body = gzip(body);
            }
            clerks.awaitClient();
            exchange.sendResponseHeaders(reply.status(), head ? -1 : body.length);
            for (int at = 0; !head && at < body.length; at += PIECE_BYTES) {
                exchange.getResponseBody().write(body, at, Math.min(PIECE_BYTES, body.length - at));
                clerks.awaitClient();
            }
        }
    }

    private static boolean acceptsGzip(HttpExchange exchange) {
        return exchange.getRequestHeaders().getOrDefault("Accept-Encoding", List.of()).stream()
                .flatMap(codings -> Arrays.stream(codings.split(",", -1)))
                .anyMatch(coding -> coding.strip().matches("(?i)gzip(\\s*;\\s*q=(1|0\\.0*[1-9]).*)?"));
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed, PIECE_BYTES)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
