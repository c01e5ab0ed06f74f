package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.roundcast.schedulers.interests.InterestAlgorithm;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.InterestEvent;
import io.roundcast.schemas.avro.ListenerInterests;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.interests.InterestSettings;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Wire;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProblemsTest {
    /** More than the exact algorithm takes. */
    private static final int LISTENERS = 250;

    private final Cluster cluster = new Cluster(Map.of(), "roundcast.", new BareSerdes());
    private TopologyTestDriver driver;
    private TestInputTopic<String, InterestEvent> interests;

    @BeforeEach
    void start(@TempDir Path folder) {
        InterestSettings exact = new InterestSettings(
                1, 1, 1, 2, InterestAlgorithm.EXACT, Duration.ofSeconds(1), 0, Duration.ofDays(1), Optional.empty());
        Plumbing plumbing = new Plumbing(
                new StreamsBuilder(),
                new Wire(cluster, () -> false),
                1,
                pipeline -> Runnable::run,
                new SimpleMeterRegistry());
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(
                Pipelines.build(plumbing, List.of(Bench.AREA.with(exact))), config, Bench.at(100));
        interests = driver.createInputTopic(
                cluster.nameOf(Topic.INTERESTS),
                new StringSerializer(),
                cluster.serdeOf(Topic.INTERESTS).serializer());
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aFailedSolveIsInTheStatusOfAnAreaWithNoPlanUntilOneSucceeds() {
        for (int index = 0; index < LISTENERS; index++) {
            interests.pipeInput(InterestEvent.newBuilder()
                    .setTime(Bench.at(0))
                    .setListener(new ListenerInterests("l" + index, List.of((double) index), 1.0))
                    .build());
        }
        AreaStatus failed = settle();
        assertThat(failed.getProblems()).containsOnlyKeys("interests");
        assertThat(failed.getProblem()).startsWith("interests: ").contains("exact takes at most 40000");
        assertThat(read(Topic.SELECTIONS)).isEmpty();

        driver.advanceWallClockTime(Duration.ofSeconds(1));
        assertThat(read(Topic.AREAS)).as("a status that has not changed").isEmpty();

        for (int index = 2; index < LISTENERS; index++) {
            interests.pipeInput(InterestEvent.newBuilder()
                    .setTime(Bench.at(1))
                    .setRemoveListener("l" + index)
                    .build());
        }
        AreaStatus mended = settle();
        assertThat(mended.getProblems()).isEmpty();
        assertThat(mended.getProblem()).isNull();
        assertThat(read(Topic.SELECTIONS)).containsOnlyKeys("default/0");
    }

    private AreaStatus settle() {
        for (int second = 0; second < 8; second++) {
            driver.advanceWallClockTime(Duration.ofSeconds(1));
        }
        return Objects.requireNonNull(read(Topic.AREAS).get("default"));
    }

    private <T extends SpecificRecord> Map<String, T> read(Topic<T> topic) {
        return driver.createOutputTopic(
                        cluster.nameOf(topic),
                        new StringDeserializer(),
                        cluster.serdeOf(topic).deserializer())
                .readKeyValuesToMap();
    }
}
