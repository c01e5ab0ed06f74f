package io.roundcast.cli.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.embedded.TestCluster;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.receive.Receiver;
import io.roundcast.connectors.receive.UdpListener;
import io.roundcast.connectors.transmit.ClusterLink;
import io.roundcast.connectors.transmit.Destination;
import io.roundcast.connectors.transmit.DocumentRoot;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.connectors.transmit.Transmitter;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.topics.TopicReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A transmitter behind a real broker, which goes away. */
class ClusterLinkTest {
    @TempDir
    Path folder;

    @Test
    void itAirsItsAreasPlanReportsSizesAndGoesOnWithoutKafka() throws Exception {
        Path root = Files.createDirectory(folder.resolve("site"));
        Files.writeString(root.resolve("a.txt"), "hello");
        TransmitOptions options = new TransmitOptions(
                "north",
                "test",
                new Session(Profile.RFC_6726, 1),
                false,
                TransmitOptions.RECHECK,
                1000,
                1000,
                folder.resolve("state"));
        try (TestCluster kafka = TestCluster.start(folder.resolve("kafka"));
                UdpListener listener =
                        new UdpListener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
                Receiver receiver = new Receiver(folder.resolve("in"), file -> {});
                Worker listening = Worker.start("receiver", wanted -> listener.feed(receiver), listener::close);
                ClusterLink link = new ClusterLink(kafka.cluster());
                Transmitter transmitter = new Transmitter(
                        new DocumentRoot(root), Destination.of(listener.address()), options, link::report);
                Worker plans = Worker.start("plan reader", wanted -> link.follow(transmitter, wanted))) {
            // The service's clock is a day ahead, which must not keep its plan off air.
            Cycle first = cycle("north", 1, 0);
            first.getHeader().setEffectiveAt(Instant.now().plus(Duration.ofDays(1)));
            publish(kafka.cluster(), first);
            try (TopicReader<AiringReport> reports = new TopicReader<>(kafka.cluster(), Topic.AIRINGS)) {
                eventually(() -> reports.poll(Duration.ofMillis(200)).stream()
                        .anyMatch(entry -> "north".equals(entry.key())
                                && entry.value().getPlanVersion() == 1
                                && entry.value().getFindings().contains(new ObjectFinding("/a.txt", 5L, null))));
            }
            publish(kafka.cluster(), cycle("north", 2, 99), cycle("south", 9, 0), cycle("north", 3, 0));
            eventually(
                    () -> ClusterLink.savedPlan(options).orElseThrow().header().getVersion() == 3);

            kafka.stopBroker();
            AtomicLong took = new AtomicLong();
            receiver.tuneIn("/a.txt", System.nanoTime(), took::set);
            eventually(() -> took.get() > 0);
            assertThat(folder.resolve("in/a.txt")).hasContent("hello");
            plans.check();
            listening.check();
            kafka.restartBroker();
        }
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2)).pollInSameThread().until(condition);
    }

    private static void publish(Cluster cluster, Cycle... plans) throws Exception {
        try (KafkaProducer<String, Cycle> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(), Map.of()),
                new StringSerializer(),
                cluster.serdeOf(Topic.CYCLES).serializer())) {
            for (Cycle plan : plans) {
                producer.send(new ProducerRecord<>(
                                cluster.nameOf(Topic.CYCLES), plan.getHeader().getArea() + "/0", plan))
                        .get();
            }
        }
    }

    private static Cycle cycle(String area, long version, int object) {
        return new Cycle(
                new PlanHeader(area, version, Instant.now(), "flat", 0.0, null, 0, 1),
                new Channel(120_000L, 1400, 0.1),
                new Outlook(0.0, 0.0, 0.0, 1.0),
                List.of(new AiredObject("/a.txt", 900L, 1, 1.0, 1, null)),
                List.of(),
                List.of(new CycleRun(object, 0, 1)));
    }
}
