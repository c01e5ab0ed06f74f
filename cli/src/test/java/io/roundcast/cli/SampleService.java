package io.roundcast.cli;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.service.Service;
import io.roundcast.cli.status.plans.StandingPlans;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The whole service in this process, with something to show on every route and in every metric. The area {@code default}
 * has a carousel that was planned from a log, and a transmitter's report. The area {@code samples} has a plan of every
 * other kind, taken from the schemas' fixtures because those fill every field.
 */
final class SampleService implements AutoCloseable {
    private static final Path FIXTURES = Path.of("../schemas/src/test/resources/releases");
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String SETTINGS = """
            data: data
            logs: [access.log]
            http: {port: 0}
            kafka: {port: %d, partitions: 1}
            registry: {port: %d}
            defaults: {replan: 1s}
            areas:
              default: {pins: {/site.css: 2s}}
              samples:
                admission: {resources: {resource: 100}}
                placement: {caches: {cache: {storage: 1MB}, absent: {storage: 1MB}}}
                interests: {dimensions: 2, radius: 1}
                helpers: {sourceEvery: 6h}
                gather: {sink: mast, classes: {frost: 20}}
            """;

    private final Service service;

    SampleService(Path folder) throws Exception {
        Files.writeString(folder.resolve("access.log"), new SampleLog().missingPageAndViews(60));
        Path file = Files.writeString(
                folder.resolve("roundcast.yaml"), SETTINGS.formatted(Product.freePort(), Product.freePort()));
        service = new Service(Configuration.read(file, Map.of(), Map.of()));
    }

    /** Returns once all is there to be read. */
    void fill() throws Exception {
        sendReport();
        awaitAnswer("/health/ready", "up");
        awaitAnswer("/api/areas/default", "\"reviewedRequests\":121,");
        awaitAnswer("/api/areas/default/cycle", "/1.html");
        awaitAnswer("/api/areas/default/periodic-schedule", "/1.html");
        awaitAnswer("/api/areas/default/history", "meanWaitSeconds");
        awaitAnswer("/metrics", "roundcast_airing_packets");
        // Configured caches get a placement unasked, which must not come after the sample and replace it.
        awaitAnswer("/api/areas/samples/placements", "holdings");
        for (Topic<?> topic : StandingPlans.topics()) {
            Optional<Path> fixture = latestFixtureOf(topic);
            if (fixture.isPresent()) {
                service.board().plans().post(sample(fixture.get(), topic));
            }
        }
    }

    Cluster cluster() {
        return service.cluster();
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(service.httpUrl() + path)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        service.close();
    }

    private void awaitAnswer(String path, String words) {
        Callable<String> body = () -> {
            service.supervise();
            HttpResponse<String> reply = get(path);
            return reply.statusCode() == 200 ? reply.body() : "";
        };
        await(path + " has " + words).atMost(Product.PATIENCE).until(body, text -> text.contains(words));
    }

    private void sendReport() throws Exception {
        AiringReport report = AiringReport.newBuilder()
                .setTransmitter("mast")
                .setTime(Instant.now())
                .setPlanVersion(1)
                .build();
        try (KafkaProducer<String, AiringReport> producer = new KafkaProducer<>(
                cluster().clientConfig(Map.of(), Map.of()),
                new StringSerializer(),
                cluster().serdeOf(Topic.AIRINGS).serializer())) {
            producer.send(new ProducerRecord<>(cluster().nameOf(Topic.AIRINGS), report.getArea(), report))
                    .get();
        }
    }

    /** Empty for a topic that no release has yet. */
    private static Optional<Path> latestFixtureOf(Topic<?> topic) throws IOException {
        try (Stream<Path> releases = Files.list(FIXTURES)) {
            return releases.filter(release -> Files.exists(release.resolve(topic.name() + ".jsonl")))
                    .max(Comparator.comparing(
                            release -> Version.parse(release.getFileName().toString())))
                    .map(release -> release.resolve(topic.name() + ".jsonl"));
        }
    }

    /** A fixture's texts are their field's name and a suffix. Without the suffix they match the settings above. */
    private static SpecificRecord sample(Path fixture, Topic<?> topic) throws IOException {
        String line = Files.readAllLines(fixture)
                .get(0)
                .replaceAll("-é\\d+", "")
                .replace("\"area\":\"area\"", "\"area\":\"samples\"");
        JsonNode value = new ObjectMapper().readTree(line).get("value");
        return AvroJson.fromJson(value, topic.type());
    }
}
