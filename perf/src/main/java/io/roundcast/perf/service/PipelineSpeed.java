package io.roundcast.perf.service;

import com.sun.management.OperatingSystemMXBean;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.cli.embedded.EmbeddedBroker;
import io.roundcast.cli.embedded.EmbeddedRegistry;
import io.roundcast.connectors.follow.LogFollower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.perf.Median;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.ValueSerdes;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.schemas.topics.TopicReader;
import io.roundcast.schemas.topics.TopicSetup;
import io.roundcast.topology.StreamsService;
import io.roundcast.topology.StreamsSettings;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.jspecify.annotations.Nullable;

/**
 * The whole request pipeline against a bare {@code groupByKey().count()}, in turns, on one Avro topic of a real broker
 * in this JVM. Both get the service's settings, exactly-once among them. Each is timed from its first record until all
 * its work is committed.
 */
public final class PipelineSpeed implements Study {
    private static final int PARTITIONS = 2;
    private static final int PAGES = 20_000;
    private static final Duration GLANCE = Duration.ofMillis(50);

    private record Run(double seconds, double cpuSeconds) {}

    private Path folder = Path.of("");
    private int requests;
    private int runs;

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        requests = quick ? 100_000 : 6_000_000;
        try (Scratch scratch = new Scratch();
                EmbeddedBroker broker = EmbeddedBroker.start(scratch.resolve("kafka"), "127.0.0.1", 0);
                EmbeddedRegistry registry = EmbeddedRegistry.start(
                        Map.of("bootstrap.servers", broker.bootstrapServers()), "127.0.0.1", 0)) {
            folder = scratch.resolve("state");
            Cluster cluster = new Cluster(
                    Map.of("bootstrap.servers", broker.bootstrapServers()),
                    "roundcast.",
                    new RegistrySerdes(Map.of("schema.registry.url", registry.url())));
            TopicSetup.ensure(cluster, PARTITIONS, Optional.empty(), Duration.ofDays(1));
            ship(cluster, Traffic.writeLog(scratch.resolve("access.log"), PAGES, requests));
            compare(cluster, out, quick ? 1 : 3);
        }
    }

    private static void ship(Cluster cluster, Path log) throws InterruptedException {
        try (LogFollower follower =
                new LogFollower(cluster, "bench", List.of(new LogSource(log.toString(), Area.DEFAULT_NAME)))) {
            follower.shipOnce();
        }
    }

    private void compare(Cluster cluster, PrintWriter out, int rounds) throws Exception {
        out.printf(Locale.ROOT, "%,d requests for %,d pages and their parts%n", requests, PAGES);
        Table table = new Table(
                out, "Round", "Pipeline, requests/s", "count(), requests/s", "Ratio", "CPU µs a request", "count()'s");
        List<List<Run>> pairs = new ArrayList<>();
        for (int round = 0; round <= rounds; round++) {
            List<Run> pair = List.of(pipeline(new Watched(cluster)), bareCount(new Watched(cluster)));
            row(table, round == 0 ? "warm-up" : round, List.of(pair));
            pairs.add(pair);
        }
        row(table, "median", pairs.subList(1, pairs.size()));
    }

    private void row(Table table, Object round, List<List<Run>> pairs) {
        table.row(
                round,
                Math.round(Median.of(pairs, pair -> requests / pair.get(0).seconds)),
                Math.round(Median.of(pairs, pair -> requests / pair.get(1).seconds)),
                Median.of(pairs, pair -> pair.get(1).seconds / pair.get(0).seconds),
                Median.of(pairs, pair -> pair.get(0).cpuSeconds * 1e6 / requests),
                Median.of(pairs, pair -> pair.get(1).cpuSeconds * 1e6 / requests));
    }

    /** The service's settings, with the compression and the segments that its own changelogs have. */
    private StreamsConfig withTunedTopics(Cluster cluster) throws IOException {
        Map<String, Object> config = settings().config(cluster).originals();
        config.put(StreamsConfig.topicPrefix(TopicConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        config.put(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG), 8 << 20);
        return new StreamsConfig(config);
    }

    /** Done when a consumer of committed records has read the full count in the area's status. */
    private Run pipeline(Watched watched) throws Exception {
        Instant began = Instant.now();
        Area area = new Area(Area.DEFAULT_NAME, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS);
        try (TopicReader<AreaStatus> statuses = new TopicReader<>(watched.cluster, Topic.AREAS);
                StreamsService service =
                        new StreamsService(watched.cluster, settings(), List.of(area), new SimpleMeterRegistry())) {
            service.start();
            while (statuses.poll(GLANCE).stream()
                    .map(TopicReader.Entry::value)
                    .noneMatch(status ->
                            status != null && status.getTime().isAfter(began) && status.getRequests() == requests)) {
                service.check();
            }
            return watched.sinceFirstRecord();
        }
    }

    /** Done when its committed offsets have reached the last request. */
    private Run bareCount(Watched watched) throws Exception {
        Cluster cluster = watched.cluster;
        String topic = cluster.nameOf(Topic.REQUESTS);
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(topic, Consumed.with(Serdes.String(), cluster.serdeOf(Topic.REQUESTS)))
                .groupByKey()
                .count();
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()));
                KafkaStreams streams = new KafkaStreams(builder.build(), withTunedTopics(cluster))) {
            long end = 0;
            for (int index = 0; index < PARTITIONS; index++) {
                TopicPartition partition = new TopicPartition(topic, index);
                // The follower's commit marker comes last.
                end += admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                                .partitionResult(partition)
                                .get()
                                .offset()
                        - 1;
            }
            streams.start();
            while (committed(admin, watched.applicationId) < end) {
                if (streams.state() == KafkaStreams.State.ERROR) {
                    throw new IllegalStateException("the count has failed");
                }
                Thread.sleep(GLANCE.toMillis());
            }
            return watched.sinceFirstRecord();
        }
    }

    private static long committed(Admin admin, String group) throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get().values().stream()
                .mapToLong(offset -> offset.offset())
                .sum();
    }

    private StreamsSettings settings() {
        return new StreamsSettings(folder.resolve("run-" + runs), PARTITIONS, Optional.empty());
    }

    private static Run clocks() {
        long cpuNanos =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
        return new Run(System.nanoTime() / 1e9, cpuNanos / 1e9);
    }

    /** The cluster under a new application id, noting when the first request is decoded. */
    private final class Watched {
        final String applicationId = "run-" + ++runs;
        final Cluster cluster;
        private volatile @Nullable Run first;

        Watched(Cluster plain) {
            Map<String, String> properties = new HashMap<>(plain.properties());
            properties.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId);
            // Only the count has a cache.
            properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, Integer.toString(64 << 20));
            cluster = new Cluster(properties, plain.topicPrefix(), new ValueSerdes() {
                @Override
                public <T extends SpecificRecord> Serde<T> of(Class<T> type) {
                    Serde<T> serde = plain.serdes().of(type);
                    return type == Request.class ? noting(serde) : serde;
                }
            });
        }

        private <T> Serde<T> noting(Serde<T> serde) {
            Deserializer<T> reader = serde.deserializer();
            return Serdes.serdeFrom(serde.serializer(), (topic, bytes) -> {
                if (first == null) {
                    first = clocks();
                }
                return reader.deserialize(topic, bytes);
            });
        }

        Run sinceFirstRecord() {
            Run now = clocks();
            Run then = Objects.requireNonNull(first);
            return new Run(now.seconds - then.seconds, now.cpuSeconds - then.cpuSeconds);
        }
    }
}
