package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.schemas.Cluster;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** It is in this module for the sake of the broker. */
class StreamsServiceTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static TestCluster kafka;

    @TempDir
    Path folder;

    @BeforeAll
    static void startKafka(@TempDir Path data) {
        kafka = TestCluster.start(data);
    }

    @AfterAll
    static void stopKafka() {
        kafka.close();
    }

    @Test
    void storesAreKeptOverARestartUntilTheTopicsRetentionOfTombstonesIsTooShort() throws Exception {
        Cluster cluster = kafka.cluster();
        runUntilReady(cluster);
        Path witness;
        try (Stream<Path> files = Files.walk(folder)) {
            witness = Files.createFile(files.filter(file -> file.endsWith("rocksdb/popularity"))
                    .findFirst()
                    .orElseThrow()
                    .resolve("witness"));
        }
        runUntilReady(cluster);
        assertThat(witness).exists();

        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            AlterConfigOp shorten =
                    new AlterConfigOp(new ConfigEntry("delete.retention.ms", "2"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, "roundcast-popularity-changelog"),
                            List.of(shorten)))
                    .all()
                    .get();
        }
        await().atMost(PATIENCE).until(() -> TombstoneRetention.of(cluster).toMillis() == 2);
        runUntilReady(cluster);
        assertThat(witness).doesNotExist();
    }

    @Test
    void aThreadThatWasReplacedGivesNoSignOfAStall() throws Exception {
        Cluster cluster = kafka.withTopics("other.", 1);
        AtomicInteger attempts = new AtomicInteger();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("other.airings", Consumed.with(Serdes.String(), Serdes.String()))
                .foreach((key, value) -> {
                    if (attempts.incrementAndGet() == 1) {
                        throw new IllegalStateException("the first attempt fails");
                    }
                });
        Map<String, Object> config = cluster.clientConfig(
                Map.of("application.id", "replaced", "state.dir", folder.toString(), "session.timeout.ms", 6000),
                Map.of());
        try (KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(config));
                var producer = new KafkaProducer<>(
                        cluster.clientConfig(Map.of(), Map.of()), new StringSerializer(), new StringSerializer())) {
            streams.setUncaughtExceptionHandler(fault -> StreamThreadExceptionResponse.REPLACE_THREAD);
            streams.start();
            producer.send(new ProducerRecord<>("other.airings", "value")).get();
            await().atMost(PATIENCE).until(() -> attempts.get() == 2);
            assertThat(StreamsService.consumerMetrics(streams))
                    .filteredOn(metric -> metric.metricName().name().equals("last-heartbeat-seconds-ago"))
                    .singleElement()
                    .satisfies(metric -> assertThat(metric.metricName().tags().get("client-id"))
                            .endsWith("StreamThread-2-consumer"));
        }
    }

    private void runUntilReady(Cluster cluster) throws Exception {
        Area area = new Area(Area.DEFAULT_NAME, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS);
        try (StreamsService service = new StreamsService(
                cluster, new StreamsSettings(folder, 1, Optional.empty()), List.of(area), new SimpleMeterRegistry())) {
            service.start();
            await().atMost(PATIENCE).until(service::isReady);
            service.check();
        }
    }
}
