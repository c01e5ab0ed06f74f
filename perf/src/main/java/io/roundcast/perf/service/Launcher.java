package io.roundcast.perf.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.perf.cluster.FreePorts;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;

/** The service as a user starts it: through the launcher, with the embedded broker and a heap of 1 GB. */
final class Launcher implements AutoCloseable {
    /** {@code perf/run} works in the root of the checkout. */
    static final String PATH = "./roundcast";

    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final HttpClient http = HttpClient.newHttpClient();
    private final FreePorts ports = new FreePorts();
    private final int httpPort = ports.next();
    private final int kafkaPort = ports.next();
    private final int registryPort = ports.next();
    private final Process process;

    /** Returns once the service is ready. The whole heap is touched at the start, so that any growth is off the heap. */
    Launcher(Scratch scratch, String configuration, String log) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        PATH,
                        "run",
                        "--config=" + Files.writeString(scratch.resolve("roundcast.yaml"), configuration),
                        "--data=" + scratch.resolve("data"),
                        "--log=" + log,
                        "--http-port=" + httpPort,
                        "--kafka-port=" + kafkaPort,
                        "--registry-port=" + registryPort)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .merge("ROUNDCAST_OPTS", "-Xms1g -Xmx1g -XX:+AlwaysPreTouch", (given, ours) -> ours + " " + given);
        process = builder.start();
        await(() -> !get("/health/ready").isEmpty());
    }

    Process process() {
        return process;
    }

    Cluster cluster() {
        return new Cluster(
                Map.of("bootstrap.servers", "127.0.0.1:" + kafkaPort),
                "roundcast.",
                new RegistrySerdes(Map.of("schema.registry.url", "http://127.0.0.1:" + registryPort)));
    }

    JsonNode area() throws IOException, InterruptedException {
        return new ObjectMapper().readTree(get("/api/areas/default"));
    }

    /** Waits until the area's status has at least this figure. */
    void await(String field, long least) throws IOException, InterruptedException {
        await(() -> area().path(field).asLong() >= least);
    }

    /** Empty unless the route answers with 200. */
    String get(String path) throws IOException, InterruptedException {
        try {
            HttpResponse<String> reply = http.send(
                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            return reply.statusCode() == 200 ? reply.body() : "";
        } catch (ConnectException notYet) {
            return "";
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    private void await(Condition condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.holds()) {
            if (!process.isAlive() || System.nanoTime() - deadline > 0) {
                close();
                throw new IllegalStateException("the service has ended or stalled");
            }
            Thread.sleep(GLANCE.toMillis());
        }
    }
}
